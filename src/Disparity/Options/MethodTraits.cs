namespace Disparity;

/// <summary>What a method is called, which options it takes, and what it supports.</summary>
/// <param name="Method">The method.</param>
/// <param name="Name">Its name in commands and reports.</param>
internal sealed record MethodTraits(Method Method, string Name)
{
    /// <summary>Every method, in the order of <see cref="Disparity.Method"/>.</summary>
    public static IReadOnlyList<MethodTraits> All { get; } =
    [
        new(Method.Weighted, "weighted")
        {
            UsesDisparity = true, ResistsLeverage = true, HasMeanSquareScale = true, OwnErrors = StandardErrors.Sandwich,
            ChecksItself = true,
        },
        new(Method.Centered, "centered") { UsesDisparity = true, UsesKernel = true, Centers = true, Conditions = true },
        new(Method.Uncentered, "uncentered") { UsesDisparity = true, UsesKernel = true, Conditions = true },
        new(Method.Homoscedastic, "homoscedastic") { UsesDisparity = true, UsesKernel = true, Centers = true },
        new(Method.Marginal, "marginal") { UsesDisparity = true, UsesKernel = true },
        new(Method.MaximumLikelihood, "ml") { IsRobust = false, HasMeanSquareScale = true, OwnErrors = StandardErrors.Model },
        new(Method.Huber, "huber"),
        new(Method.GerviniYohai, "gervini-yohai") { HasMeanSquareScale = true },
    ];

    /// <summary>Whether it discounts any row.</summary>
    public bool IsRobust { get; private init; } = true;

    /// <summary>Whether it withstands outliers among the covariates too.</summary>
    public bool ResistsLeverage { get; private init; }

    /// <summary>Whether a linear model's scale is the root of a weighted mean square.</summary>
    public bool HasMeanSquareScale { get; private init; }

    /// <summary>Its default standard errors; null if it offers no choice, and so takes only independent rows.</summary>
    public StandardErrors? OwnErrors { get; private init; }

    /// <summary>Whether its fits are checked for patterns among the residuals and the discounted rows.</summary>
    public bool ChecksItself { get; private init; }

    public bool UsesDisparity { get; private init; }

    /// <summary>Whether it smooths the response with a bandwidth.</summary>
    public bool UsesKernel { get; private init; }

    /// <summary>Whether it centers a density estimate on a smooth mean.</summary>
    public bool Centers { get; private init; }

    /// <summary>Whether it conditions a density estimate on the covariates.</summary>
    public bool Conditions { get; private init; }

    /// <summary>Whether it fits the model to a conditional density estimate.</summary>
    public bool HasDensity => Centers || Conditions;

    public static MethodTraits Of(Method method) => All.ElementAtOrDefault((int)method)
        ?? throw Refusal.Of($"There is no method {method}. Choose one of the members of Method.");

    /// <summary>The paper's method for responses of which some, or none, are continuous.</summary>
    public static Method KernelMethod(bool hasContinuous) => hasContinuous ? Method.Centered : Method.Uncentered;

    /// <summary>The names of the methods with some trait, as in "centered or uncentered".</summary>
    public static string NamesWhere(Func<MethodTraits, bool> trait)
    {
        string[] names = [.. All.Where(trait).Select(method => method.Name)];
        return names.Length == 1 ? names[0] : $"{string.Join(", ", names[..^1])} or {names[^1]}";
    }
}

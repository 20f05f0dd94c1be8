namespace Disparity;

/// <summary>The distribution of the response given the covariates.</summary>
public sealed class Family
{
    private Family(string name, Func<ModelFrame, FitOptions, BoundResponse> bind) => (Name, Bind) = (name, bind);

    /// <summary>Normal responses with a linear mean. The scale is the standard deviation.</summary>
    public static Family Gaussian { get; } = new("gaussian", (frame, _) => GaussianDistribution.Bind(frame));

    /// <summary>A two-valued response, or successes out of <see cref="FitOptions.Trials"/>, or <c>cbind(successes, failures)</c>.</summary>
    public static Family Binomial { get; } = new("binomial", BinomialDistribution.Bind);

    /// <summary>Counts, with a log link.</summary>
    public static Family Poisson { get; } = new("poisson", (frame, _) => PoissonDistribution.Bind(frame));

    /// <summary>Counts with variance μ + σ²μ², and a log link.</summary>
    public static Family NegativeBinomial { get; } = new("negative-binomial", (frame, _) => NegativeBinomialDistribution.Bind(frame));

    /// <summary>Positive responses with standard deviation σμ, and a log link.</summary>
    public static Family Gamma { get; } = new("gamma", (frame, _) => GammaDistribution.Bind(frame));

    /// <summary>A categorical response: the log odds of each level against the first. Give a table's counts as weights.</summary>
    public static Family Multinomial { get; } = new("multinomial", (frame, _) => MultinomialDistribution.Bind(frame));

    /// <summary>The name in commands and reports.</summary>
    public string Name { get; }

    /// <summary>The families that commands can name.</summary>
    internal static IReadOnlyList<Family> BuiltIn => [Gaussian, Binomial, Poisson, NegativeBinomial, Gamma, Multinomial];

    internal Func<ModelFrame, FitOptions, BoundResponse> Bind { get; }

    /// <summary>Returns the name.</summary>
    public override string ToString() => Name;
}

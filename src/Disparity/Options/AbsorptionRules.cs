namespace Disparity;

/// <summary>Which options a model with absorbed factors can take.</summary>
internal static class AbsorptionRules
{
    /// <summary>The first option that needs a column for every level, in words that can start a sentence; or null.</summary>
    public static string? Obstacle(FitOptions options) =>
        options.Family != Family.Gaussian && options.Family != Family.Poisson ? $"The {options.Family.Name} family"
        : options.Method is { } method and not (Method.Weighted or Method.MaximumLikelihood) ? $"The {OptionRules.Name(method)} method"
        : options.Link is { } link && link != (options.Family == Family.Gaussian ? Link.Identity : Link.Log)
            ? $"The {OptionRules.Name(link)} link"
        : options.Scale is { } scale && !IsConstant(scale) ? "A scale formula"
        : options.Zeros is not null ? "A formula for zeros"
        : options.Start is not null ? "A nonlinear curve"
        : null;

    private static bool IsConstant(string formula) =>
        string.Concat(formula.Where(letter => !char.IsWhiteSpace(letter))) is "~1" or "1";
}

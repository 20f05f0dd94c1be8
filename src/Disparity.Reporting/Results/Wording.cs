namespace Disparity.Reporting;

/// <summary>What tables and charts call things.</summary>
internal static class Wording
{
    /// <summary>The method, with its disparity unless that is the default.</summary>
    public static string MethodOf(RegressionFit fit) => fit.Method switch
    {
        Method.MaximumLikelihood => fit.Family == Family.Gaussian && !fit.Model.HasScaleFormula ? "least squares" : "maximum likelihood",
        Method.Huber => "Huber",
        Method.GerviniYohai => "Gervini-Yohai",
        _ when fit.Options.Disparity == DisparityMeasure.Ned => OptionRules.Name(fit.Method),
        _ => $"{OptionRules.Name(fit.Method)}, {NameOf(fit.Options.Disparity)}",
    };

    public static string Describe(RegressionFit fit) => $"{OptionRules.Name(fit.Method)} fit of {fit.Formula}";

    public static string Describe(SavedFit fit) => $"{OptionRules.Name(fit.Method)} fit of {fit.Formula}";

    /// <summary>The family, with its link where there is a choice.</summary>
    public static string FamilyOf(RegressionFit fit) =>
        (fit.Options.Link ?? (fit.Family.Links is [Link.Logit, ..] ? Link.Logit : null)) is { } link
            ? $"{fit.Family.Name}, {OptionRules.Name(link)} link"
            : fit.Family.Name;

    /// <summary>What the default method estimated; null for another method.</summary>
    public static string? TargetOf(FitOptions options) => options.Method != Method.Weighted ? null : options.Target switch
    {
        Target.Typical => "typical row",
        Target.Mean => "mean without faults",
        _ => "mean without faults (auto)",
    };

    public static string RowsOf(RegressionFit fit) =>
        NumberText.Count(fit.Observations) + (fit.DroppedRows > 0 ? $" ({NumberText.Count(fit.DroppedRows)} dropped)" : "");

    public static string NameOf(DisparityMeasure disparity) =>
        disparity == DisparityMeasure.Ned ? "NED"
        : disparity == DisparityMeasure.Hellinger ? "Hellinger"
        : disparity == DisparityMeasure.KullbackLeibler ? "Kullback-Leibler"
        : disparity.Name;

    /// <summary>The warnings of several fits, each once. One that not all of them share says whose it is.</summary>
    /// <param name="fits">Each fit's name and warnings.</param>
    /// <param name="nameFirst">False if the first fit is the subject, whose warnings need no name.</param>
    public static IEnumerable<string> Warnings(
        IReadOnlyList<(string Name, IReadOnlyList<FitWarning> Warnings)> fits, bool nameFirst = true) =>
        fits.SelectMany(fit => fit.Warnings.Distinct().Select(warning => (fit.Name, warning.Message)))
            .GroupBy(warning => warning.Message, warning => warning.Name)
            .Select(owners => owners.Count() == fits.Count || (!nameFirst && owners.First() == fits[0].Name)
                ? owners.Key
                : $"{string.Join(", ", owners)}: {owners.Key}");

    public static string Capitalized(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>A coefficient of the scale formula, told apart from the mean's coefficient of the same name.</summary>
    public static string ScaleTerm(string term) => RegressionFit.ScalePrefix + term;

    /// <summary>The factors after a '|' with their sizes, such as "firm (500 levels)"; null if there are none.</summary>
    public static string? AbsorbedBy(RegressionFit fit) => fit.Model.Frame.Absorbed is { IsListed: false } absorbed
        ? string.Join(", ", absorbed.Names.Zip(
            absorbed.Codings, (name, coding) => $"{name} ({NumberText.Count(coding.Categories!.Count, "level")})"))
        : null;
}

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

    public static string NameOf(DisparityMeasure disparity) =>
        disparity == DisparityMeasure.Ned ? "NED"
        : disparity == DisparityMeasure.Hellinger ? "Hellinger"
        : disparity == DisparityMeasure.KullbackLeibler ? "Kullback-Leibler"
        : disparity.Name;

    public static string Capitalized(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>A coefficient of the scale formula, told apart from the mean's coefficient of the same name.</summary>
    public static string ScaleTerm(string term) => term == "(Intercept)" ? "log(scale)" : "log(scale): " + term;
}

using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>How the disparity rises as one coefficient is moved from its estimate and the others are fitted again.</summary>
internal static class ProfileChart
{
    private const int Points = 41;

    public static GenericChart Draw(RegressionFit fit, string? term, CancellationToken cancellationToken)
    {
        var (terms, caption) = Choice.Terms(Choice.Estimated(fit.Coefficients), term);
        string objective = fit.Method switch
        {
            Method.Weighted or Method.GerviniYohai => "deviance, with the fit's robustness weights held fixed",
            Method.MaximumLikelihood => "deviance",
            _ => "disparity, on the chi-squared scale",
        };
        Figure figure = new Figure($"Profile: {fit.Formula} ({Wording.MethodOf(fit)})", terms.Length).Warn(fit.Warnings)
            .Caption($"The rise in the {objective}, when one coefficient is fixed and the others are fitted again.")
            .Caption($"Values below the dashed line form a {NumberText.Percent(fit.Options.Level)} interval.")
            .Caption("Where the curves part, do not trust the standard error.")
            .Caption(caption);
        foreach (string name in terms)
        {
            ProfileCurve curve = ProfileCurve.Of(fit, name, null, null, Points, cancellationToken);
            Panel panel = figure.AddPanel(name, "Test statistic");
            panel.Line("Profile", curve.Values, curve.Statistics, Palette.Of(fit.Method), width: 3);
            panel.Line("Wald", curve.Values, curve.Wald, Palette.Data, "dot");
            panel.HorizontalRule(curve.Threshold);
        }

        return figure.ToChart();
    }
}

using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>How the disparity rises as one coefficient is moved from its estimate and the others are fitted again.</summary>
internal static class ProfileChart
{
    private const int Points = 41;

    public static GenericChart Draw(RegressionFit fit, string? term, CancellationToken cancellationToken)
    {
        var (terms, caption) = Choice.Terms(Choice.Estimated(fit.Coefficients), term);
        MethodSeries method = MethodSeries.Of([fit])[0];
        Figure figure = new Figure($"Profile: {fit.Formula} ({Wording.MethodOf(fit)})", terms.Length, terms.Length == 3 ? 3 : null).Warn(fit.Warnings)
            .Caption("The rise in the disparity, on the chi-squared scale, when one coefficient is fixed and the others are fitted again.")
            .Caption($"Values below the dashed line form a {NumberText.Percent(fit.Options.Level)} interval. Where the curves part, do not trust the standard error.")
            .Caption(caption);
        foreach (string name in terms)
        {
            ProfileCurve curve = ProfileCurve.Of(fit, name, null, null, Points, cancellationToken);
            Panel panel = figure.AddPanel(name, "Test statistic");
            panel.Line("Wald approximation", curve.Values, curve.Wald, Palette.Data, "dot");
            panel.Line("Profile", curve.Values, curve.Statistics, method.Color);
            panel.HorizontalRule(curve.Threshold);
        }

        return figure.ToChart();
    }
}

using Microsoft.Data.Analysis;
using Plotly.NET;

namespace Disparity.Reporting;

public static partial class Charts
{
    /// <summary>
    /// The data before any fit: a histogram for one column, a scatter for two numbers, points and boxes for a factor, and a
    /// line over dates. Missing values are counted under the chart.
    /// </summary>
    /// <param name="data">The table.</param>
    /// <param name="formula">Such as <c>y ~ x</c>, with a panel for each covariate, or <c>~ x</c>; every column if null.</param>
    /// <param name="color">A column or expression whose levels get a color each. A number is cut into quarters.</param>
    /// <param name="subset">A condition that chooses the rows, as for a fit.</param>
    public static GenericChart Data(DataFrame data, string? formula = null, string? color = null, string? subset = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        return new RawData(data, formula, new() { Subset = subset }).Draw(color);
    }

    /// <summary>The data with the fit's curve for each level of a factor, in that level's color.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="covariate">The covariate on the horizontal axis; a panel for each of the others if null.</param>
    /// <param name="color">A covariate of the fit. A number gets a curve for each quarter of its values.</param>
    public static GenericChart Fit(RegressionFit fit, string? covariate, string? color) =>
        FitChart.Draw(MethodSeries.Beside(fit, Method.MaximumLikelihood), covariate, color);

    /// <summary>
    /// The data with every method's curve for each level of a factor. Color shows the level, and dashes the method.
    /// </summary>
    /// <param name="comparison">The fits.</param>
    /// <param name="covariate">The covariate on the horizontal axis; a panel for each of the others if null.</param>
    /// <param name="color">A covariate of the fits. A number gets a curve for each quarter of its values.</param>
    public static GenericChart Fit(Comparison comparison, string? covariate, string? color) =>
        FitChart.Draw(RobustFirst(comparison), covariate, color);
}

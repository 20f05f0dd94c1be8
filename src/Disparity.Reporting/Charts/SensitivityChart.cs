using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>How each method's estimates react as one response is moved.</summary>
internal static class SensitivityChart
{
    private const int Points = 61;

    public static GenericChart Draw(IReadOnlyList<MethodSeries> methods, int? row, string? term, CancellationToken cancellationToken)
    {
        RegressionFit fit = methods[0].Fit;
        var (terms, caption) = Choice.Terms(Choice.Estimated(fit.Coefficients), term);
        int number = row ?? fit.Model.Frame.RowNumber(fit.Residuals.Standardized.Index().MaxBy(residual => Math.Abs(residual.Item)).Index);
        SensitivityCurve first = SensitivityCurve.Of(fit, number, null, null, Points, cancellationToken);
        SensitivityCurve[] curves =
        [
            first,
            .. methods.Skip(1).Select(
                method => SensitivityCurve.Of(method.Fit, number, first.Responses[0], first.Responses[^1], Points, cancellationToken)),
        ];
        Figure figure = new Figure($"Sensitivity to row {number}: {fit.Formula}", terms.Length).Warn(MethodSeries.Warnings(methods))
            .Caption("Each method is fitted again as one response moves; the vertical line is its observed value. A robust curve levels off.")
            .Caption(caption);
        foreach (string name in terms)
        {
            Panel panel = figure.AddPanel($"{fit.Model.ResponseNames[0]} in row {number}", "Estimate", name);
            foreach (var (method, curve) in methods.Zip(curves))
            {
                double[] estimates = curve.Estimates[curve.Terms.ToList().IndexOf(name)];
                panel.Line(method.Name, curve.Responses, estimates, method.Color, method.Dash)
                    .With(("mode", estimates.Length <= 12 ? "lines+markers" : null));
            }

            panel.VerticalRule(first.Observed);
        }

        return figure.ToChart();
    }
}

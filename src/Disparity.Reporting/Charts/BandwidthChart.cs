using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>The cross-validation curves behind each chosen bandwidth.</summary>
internal static class BandwidthChart
{
    private const int MostNamedCells = 7;

    public static GenericChart Draw(ConditionalDensity density)
    {
        IGrouping<BandwidthKind, BandwidthCurve>[] kinds = [.. density.BandwidthCurves.GroupBy(curve => curve.Kind)
            .OrderBy(curves => curves.Key)];
        if (kinds.Length == 0)
        {
            throw new DisparityException(
                "No bandwidth was cross-validated, so there are no curves. Leave a bandwidth unset to have it chosen.");
        }

        List<string> cells = [.. density.BandwidthCurves.Select(curve => curve.Cell).Distinct()];
        Figure figure = new Figure("Bandwidth cross-validation: " + density.Formula, kinds.Length).Warn(density.Warnings)
            .Caption("Leave-one-out loss per row; lower is better. Dots mark the minima, and dashed lines the bandwidths in use.")
            .Caption(
                cells.Count > 1 ? "Each combination of the discrete covariates has a curve, and their best bandwidths are averaged." : "");
        foreach (var curves in kinds)
        {
            double used = curves.Key switch
            {
                BandwidthKind.Centering => density.CenteringBandwidth,
                BandwidthKind.Conditioning => density.ConditioningBandwidth,
                _ => density.ResponseBandwidth,
            } ?? double.NaN;
            Panel panel = figure.AddPanel(
                curves.Key == BandwidthKind.Response ? "Bandwidth (response units)" : "Bandwidth (std. deviations)",
                curves.Key == BandwidthKind.Centering ? "Squared error" : "Negative log-likelihood",
                $"{curves.Key}: {NumberText.Short(used)}");
            foreach (BandwidthCurve curve in curves)
            {
                int style = cells.Count <= MostNamedCells ? cells.IndexOf(curve.Cell) : 0;
                string? name = cells.Count <= MostNamedCells && curve.Cell.Length > 0 ? curve.Cell : null;
                panel.Line(name, [.. curve.Bandwidths], [.. curve.Losses], Palette.Series(style), Palette.Dash(style));
                panel.Markers(null, [curve.Best], [curve.Losses.Min()], Palette.Series(style)).With(("legendgroup", name));
            }

            figure.Caption(curves.All(curve => used < 0.99 * curve.Best) ? CapOn(curves.Key) : "");
            panel.VerticalRule(used);
            panel.LogarithmicX(AxisWindow.Spanning(curves.SelectMany(curve => curve.Bandwidths)));

            // The loss explodes at tiny bandwidths, which would hide the shape of the valley.
            AxisWindow valley = AxisWindow.Spanning(
                curves.SelectMany(curve => new[] { curve.Losses.Min(), curve.Losses[^1], Statistics.Median([.. curve.Losses]) }));
            panel.YRange(AxisWindow.Near(curves.SelectMany(curve => curve.Losses), valley, reach: 2).Widened(0.07));
        }

        return figure.ToChart();
    }

    private static string CapOn(BandwidthKind kind) => kind == BandwidthKind.Centering
        ? "The centering bandwidth is held below its minimum: a fit averages a smooth mean's noise away, but keeps its bias."
        : "The conditioning bandwidth is held below its minimum: tied values are left out together, which makes the rows look sparse.";
}

using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>The data with each method's fitted mean and its band, against each covariate in turn.</summary>
internal static class FitChart
{
    private const int MostBands = 2;

    // A factor with more levels cannot be read in a panel, and is drawn only if it is named or there is nothing else.
    private const int MostLevels = 60;

    /// <summary>The first fit supplies the outliers and partial residuals.</summary>
    public static GenericChart Draw(IReadOnlyList<MethodSeries> methods, string? covariate)
    {
        RegressionFit fit = methods[0].Fit;
        ResponseSeries[] responses = ResponseSeries.Of(fit);
        CovariateSweep[] all = [.. CovariateSweep.Each(fit.Model.Covariates, covariate, points: 50, throughData: true)
            .Take(2 * Choice.MostPanels)];
        CovariateSweep[] sweeps = [.. all.Where(sweep => !sweep.IsDiscrete || sweep.Values.Length <= MostLevels).DefaultIfEmpty(all[0])
            .Take(Math.Max(Choice.MostPanels / responses.Length, 1))];
        bool isPartial = fit.Model.Covariates.Count > 1;
        var figure = new Figure(
            (isPartial ? "Partial residuals: " : "Data and fit: ") + fit.Formula,
            sweeps.Length * responses.Length,
            responses.Length == 1 ? null : Math.Min(responses.Length, 3));
        figure.Warn(MethodSeries.Warnings(methods));
        figure.Caption(methods.Count <= MostBands ? $"Fitted means with {NumberText.Percent(fit.Options.Level)} confidence intervals." : "");
        string held = sweeps[0].DescribeHeld(includeMoving: sweeps.Length > 1);
        figure.Caption(isPartial ? $"Curves and rows are adjusted to typical values of the other covariates ({held})." : "");
        figure.Caption(
            covariate is null && sweeps.Length < fit.Model.Covariates.Count ? "Name a covariate to see one that is not shown." : "");

        RowCloud cloud = RowCloud.Of(fit);
        foreach (CovariateSweep sweep in sweeps)
        {
            IReadOnlyList<PredictedSeries>[] curves = [.. methods.Select(method => Prediction.At(
                method.Fit, sweep.Covariates, sweep.Values.Length, IntervalKind.Confidence, PredictionScale.Response, fit.Options.Level))];
            foreach (var (k, response) in responses.Index())
            {
                Panel panel = figure.AddPanel(sweep.Name, response.Name + (isPartial && !response.IsProportion ? ", adjusted" : ""));
                double[] y = !isPartial ? response.Observed
                    : [.. Enumerable.Range(0, fit.Observations).Select(row => response.MovedTo(sweep.At(curves[0][k].Estimate, row), row))];
                var extent = cloud.Draw(
                    panel, sweep.RowPositions(y.Length), y, sweep.Window, response.IsProportion ? new(0, 1) : cloud.WindowOn(y));
                DrawCurves(panel, sweep, methods, [.. curves.Select(curve => curve[k])], response.IsProportion ? new(0, 1) : extent.Y);
                sweep.LabelAxis(panel);
            }
        }

        return figure.ToChart();
    }

    /// <summary>The axis stretches a little for the curves, but a fit that outliers have dragged far away must not take it along.</summary>
    private static void DrawCurves(
        Panel panel, CovariateSweep sweep, IReadOnlyList<MethodSeries> methods, PredictedSeries[] curves, AxisWindow data)
    {
        bool hasBands = methods.Count <= MostBands;
        AxisWindow means = AxisWindow.Near(curves.SelectMany(curve => curve.Estimate), data, reach: 0.6);
        IEnumerable<double> bands = hasBands ? curves.SelectMany(curve => curve.Lower.Concat(curve.Upper)) : [];
        AxisWindow shown = AxisWindow.Near(bands, means, reach: 0.2).Widened(0.08);
        panel.YRange(shown);
        foreach (var (m, method) in methods.Index())
        {
            if (curves[m].Estimate.Any(shown.Contains))
            {
                DrawCurve(panel, sweep, method, curves[m], hasBands, shift: 0.22 + 0.22 * m / Math.Max(methods.Count - 1, 2));
            }
            else
            {
                panel.Figure.Caption($"{method.Name} lies off the scale.");
            }
        }
    }

    private static void DrawCurve(Panel panel, CovariateSweep sweep, MethodSeries method, PredictedSeries curve, bool hasBand, double shift)
    {
        if (sweep.IsDiscrete)
        {
            double[] x = Array.ConvertAll(sweep.Positions, position => position + shift);
            panel.Intervals(method.Name, x, curve.Lower, curve.Upper, method.Color);
            panel.Markers(method.Name, x, curve.Estimate, method.Color, method.Dash == "solid" ? "square" : "triangle-up")
                .With(("hoverinfo", "y+name"));
            return;
        }

        if (hasBand)
        {
            panel.Band(method.Name, sweep.Positions, curve.Lower, curve.Upper, method.Color, method.Dash == "solid" ? 0.22 : 0.1);
        }

        panel.Line(method.Name, sweep.Positions, curve.Estimate, method.Color, method.Dash);
    }
}

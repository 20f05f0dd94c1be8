using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>
/// One response slides away from its fitted value, and a robust fit and maximum likelihood are made afresh at each
/// stop.
/// </summary>
internal static class SlidingOutlierChart
{
    private const int MostStops = 21;

    public static GenericChart Draw(
        RegressionFit fit, int? row, string? covariate, string? term, CancellationToken cancellationToken)
    {
        fit = fit.WithLevelColumns("A sliding outlier");
        var view = new FitView(fit, covariate);
        CoefficientMap map = view.Term(term);
        Model model = fit.Model;
        int number = row ?? model.Frame.RowNumber(
            fit.Residuals.Standardized.Index().MaxBy(residual => Math.Abs(residual.Item)).Index);
        double[] ends = SensitivityCurve.Of(fit, number, null, null, 2, cancellationToken).Responses;
        int index = Enumerable.Range(0, model.Rows).First(each => model.Frame.RowNumber(each) == number);
        double observed = model.Response[index, 0];
        double[] path = Path(fit, index, ends);
        Matrix[] responses = Array.ConvertAll(path, Moved);
        double[] heights = Array.ConvertAll(responses, response => view.Heights(model with { Response = response })[index]);

        MethodSeries[] methods = MethodSeries.Beside(fit, fit.Traits.IsRobust ? Method.MaximumLikelihood : Method.Weighted);
        Outcome?[][] outcomes =
            Array.ConvertAll(methods, method => Refits(method.Fit, responses, index, cancellationToken));
        double[][] estimates =
            [.. outcomes.Select(stops => Array.ConvertAll(stops, at => at is null ? double.NaN : map.Estimate(at.Theta)))];
        Outcome?[]? robust = outcomes.Where((_, m) => methods[m].Fit.Traits.IsRobust).FirstOrDefault();

        Figure figure = new Figure($"Row {number} slides away: {fit.Formula}", 2).Warn(MethodSeries.Warnings(methods))
            .Caption("The slider moves one response, and each method is fitted afresh.")
            .Caption("The vertical line is the observed value.");
        Scene scene = view.AddTo(figure, heights);
        scene.DrawRows("Row", scene.Rows.Where(other => other != index), Palette.Data);
        Panel trail = figure.AddPanel($"{model.ResponseNames[0]} in row {number}", "Estimate of " + map.Term, "");
        AxisWindow reach = AxisWindow.Spanning(path).Widened(0.05);
        trail.XRange(reach);
        trail.YRange(AxisWindow.Spanning(estimates.SelectMany(each => each)).Widened(0.08));
        trail.VerticalRule(observed);
        foreach (var (m, method) in methods.Index())
        {
            trail.Line(null, path, estimates[m], method.Color, method.Dash, width: 1.2).With(("legendgroup", method.Name));
        }

        var stops = new Stops(figure);
        foreach (var (stop, value) in path.Index())
        {
            string label = NumberText.Short(value);
            string weight =
                robust?[stop] is { } outcome ? $"Its robust weight: {NumberText.Short(Math.Round(outcome.Weight, 2))}" : "";
            stops.Add(label, [$"Row {number} at {label}", weight], () =>
            {
                scene.DrawPoints($"Row {number}", [(scene.X[index], heights[stop])], Palette.Outlier, "diamond", 11);
                foreach (var (m, method) in methods.Index().Where(each => outcomes[each.Index][stop] is not null))
                {
                    scene.DrawCurve(method.Name, view.Curve(outcomes[m][stop]!.Theta), method.Color, method.Dash);
                    trail.Markers(null, [value], [estimates[m][stop]], method.Color, size: 10)
                        .With(("legendgroup", method.Name));
                }
            });
        }

        return stops.ToChart(path.Index().MinBy(stop => Math.Abs(stop.Item - observed)).Index);

        Matrix Moved(double value)
        {
            double[] moved = [.. model.Response.Column(0)];
            moved[index] = value;
            return Matrix.FromColumn(moved);
        }
    }

    /// <summary>Responses from the fitted value to the farther end; on the row's own side if both are as far.</summary>
    private static double[] Path(RegressionFit fit, int row, double[] ends)
    {
        Model model = fit.Model;
        double fitted = fit.Residuals.Fitted[row] * (model.Trials?[row] ?? 1);
        double observed = model.Response[row, 0];
        double end = ends.OrderBy(each => Math.Abs(each - observed)).MaxBy(each => (float)Math.Abs(each - fitted));
        bool isCount = !model.Distribution.IsContinuous[0];
        double start = isCount ? Math.Round(fitted) : fitted;
        AxisWindow span = AxisWindow.Spanning([start, end]);
        double[] values =
            isCount ? Array.ConvertAll(span.Grid(MostStops), Math.Round) : Scene.Coarse(span.Grid(MostStops), span);
        if (span.Contains(observed))
        {
            values[values.Index().MinBy(value => Math.Abs(value.Item - observed)).Index] = observed;
        }

        return [.. values.Distinct().OrderBy(value => Math.Abs(value - start))];
    }

    private static Outcome?[] Refits(RegressionFit fit, Matrix[] responses, int row, CancellationToken cancellationToken)
    {
        var outcomes = new Outcome?[responses.Length];
        Workers.Run(responses.Length, null, Refit, null, cancellationToken);
        return outcomes;

        void Refit(int stop)
        {
            Solution? solution = OtherResponses.TryFit(fit, responses[stop], cancellationToken)?.Solution;
            outcomes[stop] = solution is null ? null : new(solution.Theta, solution.RowWeights?[row] ?? 1);
        }
    }

    private sealed record Outcome(double[] Theta, double Weight);
}

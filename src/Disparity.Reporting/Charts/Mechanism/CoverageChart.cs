using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>The intervals from a hundred data sets whose truth is the fit, with a slider over their level.</summary>
internal static class CoverageChart
{
    private const int DataSets = 100;

    private static readonly double[] Levels = [0.5, 0.68, 0.8, 0.9, 0.95, 0.99];

    public static GenericChart Draw(RegressionFit fit, string? term, CancellationToken cancellationToken)
    {
        fit = fit.WithLevelColumns("A coverage chart");
        term = FitView.Term(fit, term).Term;
        double truth = fit.Coefficients[term].Estimate;
        Coefficient[] found = [.. OtherResponses.Simulate(fit, term, DataSets, cancellationToken)
            .OfType<Coefficient>().Where(each => double.IsFinite(each.StdError))];
        if (found.Length == 0)
        {
            throw Refusal.Of(
                $"No data set drawn from this fit gave an interval for {term}. Simplify the model, or collect more rows.");
        }

        double[] levels = [.. Levels.Append(fit.Options.Level).Distinct().Order()];
        Figure figure = new Figure($"Intervals against the truth: {fit.Formula} ({Wording.MethodOf(fit)})", rowHeight: 380)
            .Warn(fit.Warnings)
            .Caption("The fit is taken as the truth.")
            .Caption($"{DataSets} sets of independent responses without outliers were drawn from it and fitted.")
            .Caption("That tests the method at these covariates, and not whether the model suits your data.")
            .Caption("By chance alone, the count misses its level by a few.")
            .Caption(found.Length < DataSets ? $"{DataSets - found.Length} could not be fitted, and are left out." : "");
        Panel panel = figure.AddPanel("Data set", "Estimate of " + term, "");
        IEnumerable<double> ends = At(levels[^1]).SelectMany(each => new[] { each.Lower, each.Upper });
        AxisWindow range =
            AxisWindow.Near(ends, AxisWindow.Fenced(found.Select(each => each.Estimate).Append(truth), 3), reach: 2);
        panel.YRange(AxisWindow.Spanning([range.Low, range.High, truth]).Widened(0.04));
        panel.Markers(null, [.. found.Select((_, set) => set + 1.0)],
            Scene.Coarse(found.Select(each => each.Estimate), range), Palette.Data, size: 4);
        panel.Line("Truth", [0, found.Length + 1], [truth, truth], Palette.Data, "dash");

        var stops = new Stops(figure);
        foreach (double level in levels)
        {
            var holds = At(level).Index().ToLookup(each => each.Item.Lower <= truth && truth <= each.Item.Upper);
            string percent = NumberText.Percent(level);
            stops.Add(percent, [$"{holds[true].Count()} of {found.Length} intervals at {percent} hold the truth"], () =>
            {
                DrawIntervals("Holds it", holds[true], Palette.Robust, width: 1.4);
                DrawIntervals("Misses", holds[false], Palette.Outlier, width: 3);
            });
        }

        return stops.ToChart(Array.IndexOf(levels, fit.Options.Level));

        IEnumerable<Coefficient> At(double level)
        {
            Func<double, double> critical = Coefficient.CriticalAt(level);
            return found.Select(each => each.With(critical));
        }

        void DrawIntervals(string name, IEnumerable<(int Index, Coefficient Item)> intervals, string color, double width)
        {
            double[] x =
                [double.NaN, .. intervals.SelectMany(each => new[] { each.Index + 1, each.Index + 1, double.NaN })];
            double[] y =
                [double.NaN, .. intervals.SelectMany(each => new[] { each.Item.Lower, each.Item.Upper, double.NaN })];
            panel.Line(name, x, Scene.Coarse(y, range), color, width: width).With(("hoverinfo", "y"));
        }
    }
}

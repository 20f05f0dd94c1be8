using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>A bootstrap's first samples one at a time, each with its refit, beside the estimates so far.</summary>
internal static class ResamplesChart
{
    public const int Samples = 20;

    // A point's marker grows with the times that it was drawn, up to this many.
    private const int MostTimes = 3;

    public static GenericChart Draw(
        RegressionFit fit, int seed, int count, string? covariate, string? term, CancellationToken cancellationToken)
    {
        fit = fit.WithListedLevels("The bootstrap");
        var view = new FitView(fit, covariate);
        CoefficientMap map = view.Term(term);
        Solution[] replicates =
            [.. Bootstrapping.First(fit, Math.Min(count, Samples), seed, cancellationToken).OfType<Solution>()];
        if (replicates.Length == 0)
        {
            throw Refusal.Of(
                $"None of the first bootstrap samples could be fitted. Simplify the model, or collect more rows.");
        }

        double estimate = map.Estimate(fit.Solution.Theta);
        double[] estimates = Array.ConvertAll(replicates, replicate => map.Estimate(replicate.Theta));
        double[][] heights = Array.ConvertAll(replicates, replicate => view.Heights(replicate.Sample!));
        Figure figure = new Figure($"Bootstrap samples: {fit.Formula} ({Wording.MethodOf(fit)})", 2).Warn(fit.Warnings)
            .Caption($"The first {NumberText.Count(replicates.Length, "sample")} of the bootstrap with seed {seed}.")
            .Caption("The spread of the refits is the standard error, and their drift from the dashed line is the bias.")
            .Caption(fit.Method == Method.Weighted || Bootstrapping.DrawsGroups(fit)
                ? "A larger point was drawn more than once. Refits include the bootstrap's corrections for small samples."
                : "");
        AxisWindow drawn = AxisWindow.Fenced(heights.SelectMany(each => each), reach: 6);
        Scene scene = view.AddTo(figure, drawn.Low, drawn.High);
        scene.DrawRows("Data", scene.Rows, Palette.Translucent(Palette.Data, 0.45));
        scene.DrawCurve("Fit to the data", view.Curve(fit.Solution.Theta), Palette.Data, "dash");
        Panel panel = figure.AddPanel("Sample", "Estimate of " + map.Term, "");
        AxisWindow range = AxisWindow.Spanning([estimate, .. estimates]).Widened(0.08);
        panel.XRange(new(0, replicates.Length + 1));
        panel.YRange(range);
        panel.HorizontalRule(estimate);

        string color = Palette.Of(fit.Method);
        var stops = new Stops(figure);
        foreach (var (index, replicate) in replicates.Index())
        {
            double[] soFar = estimates[..(index + 1)];
            string spread = index == 0 ? "" : ", SD " + NumberText.Short(Statistics.StandardDeviation(soFar));
            string[] headings =
                [$"Sample {index + 1}: {NumberText.Short(soFar[^1])}", $"Mean {NumberText.Short(soFar.Average())}{spread}"];
            stops.Add($"{index + 1}", headings, () =>
            {
                DrawSample(scene, replicate.Sample!, heights[index]);
                scene.DrawCurve("Refit", view.Curve(replicate.Theta), color);
                panel.Markers(null, [.. soFar.Select((_, earlier) => earlier + 1.0)], Scene.Coarse(soFar, range), color);
            });
        }

        return stops.ToChart(0);
    }

    private static void DrawSample(Scene scene, Model sample, double[] heights)
    {
        HashSet<int> shown = [.. scene.Rows];
        var byTimes = heights
            .Select((y, row) => (Row: sample.FrameRows?[row] ?? row, Y: y, Times: sample.Frequencies?[row] ?? 1))
            .Where(draw => shown.Contains(draw.Row))
            .GroupBy(draw => (scene.X[draw.Row], draw.Y), draw => draw.Times)
            .GroupBy(point => Math.Min(Math.Round(point.Sum()), MostTimes), point => point.Key);
        foreach (var points in byTimes.Where(points => points.Key > 0).OrderBy(points => points.Key))
        {
            scene.DrawPoints("Sample", points, Palette.Density, "circle", Math.Round(7 * Math.Sqrt(points.Key)));
        }
    }
}

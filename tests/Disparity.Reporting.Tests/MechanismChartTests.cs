using System.IO.Compression;
using System.Text.Json.Nodes;
using Disparity.Data;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;
using Plotly.NET;

namespace Disparity.Reporting.Tests;

/// <summary>What each stop of a slider shows, against the same thing worked out by hand.</summary>
public class MechanismChartTests
{
    private static readonly DataFrame Soil = Datasets.Phosphorus();
    private static readonly double[] Inorganic = [.. Soil["inorg"].Cast<double>()];
    private static readonly double[] Plant = [.. Soil["plant"].Cast<double>()];

    [Fact]
    public void The_kernels_add_up_to_the_formula_with_and_without_centering()
    {
        var options = new FitOptions { CenteringBandwidth = 0.5, ConditioningBandwidth = 0.5, ResponseBandwidth = 8 };
        JsonNode[] stop = Stops(Charts.Kernels(Regression.Density(Soil, "plant ~ inorg", options), row: 10))[4];
        double width = 0.5 * Statistics.StandardDeviation(Inorganic);
        double Average(int at, Func<int, double> value) =>
            Inorganic.Select((x, j) => Normal.PDF(Inorganic[at], width, x) * value(j)).Sum()
            / Inorganic.Sum(x => Normal.PDF(Inorganic[at], width, x));
        double Mean(int at) => Average(at, j => Plant[j]);

        Func<int, double>[] centers = [j => Plant[j], j => Mean(9) + Plant[j] - Mean(j)];
        Assert.Equal(2, Named(stop, "Sum").Length);
        foreach (var (sum, center) in Named(stop, "Sum").Zip(centers))
        {
            Assert.All(Points(sum)[1..^1], point =>
                Assert.Equal(Average(9, j => Normal.PDF(center(j), 1.6 * 8, point.Y)), point.X, 1e-4));
        }
    }

    [Theory]
    [InlineData(15)]
    [InlineData(1000)]
    public void The_bumps_that_are_drawn_make_up_most_of_the_density(int rows)
    {
        var options = new FitOptions { Method = Method.Uncentered, ConditioningBandwidth = 0.3, ResponseBandwidth = 0.5 };
        JsonNode[] stop = Stops(Charts.Kernels(Regression.Density(Samples.Simulated(rows), "y ~ x", options)))[3];
        double area = Points(Named(stop, "Bump").Single()).Chunk(13)
            .Sum(bump => bump.Max(point => point.X)) / Normal.PDF(0, 0.5, 0);
        Assert.InRange(area, 0.9, 1.02);
    }

    [Theory]
    [InlineData(BandwidthRule.Robust, true)]
    [InlineData(BandwidthRule.CrossValidation, false)]
    public void A_bandwidth_that_is_not_at_its_least_loss_says_why(BandwidthRule rule, bool isCapped)
    {
        var density = Regression.Density(
            Datasets.Stars(), "log.light ~ log.Te", new() { Method = Method.Uncentered, BandwidthRule = rule });
        Assert.Equal(isCapped, Charts.Bandwidths(density).Json().Text("layout.meta.caption")
            .Contains("tied values", StringComparison.Ordinal));
    }

    [Fact]
    public void Least_squares_follows_the_sliding_row_and_the_default_lets_go()
    {
        JsonNode[][] stops = Stops(Charts.SlidingOutlier(Regression.Fit(Soil, "plant ~ inorg")));
        double[] heights = [.. stops.Select(stop => Points(Named(stop, "Row 17")[0])[0].Y)];
        foreach (var (stop, height) in stops.Zip(heights))
        {
            Assert.Equal(Fit.Line(Inorganic, [.. Plant[..16], height, Plant[17]]).B, Slope(stop, "Least squares"), 0.01);
        }

        Assert.Contains(168, heights);
        double without = Fit.Line([.. Inorganic[..16], Inorganic[17]], [.. Plant[..16], Plant[17]]).B;
        Assert.Equal(without, Slope(stops[^1], "Weighted"), 0.05);
        Assert.True(Slope(stops[^1], "Least squares") > without + 0.5);
    }

    [Fact]
    public void Each_round_is_least_squares_with_the_last_weights_and_only_a_robust_start_unmasks_a_cluster()
    {
        DataFrame phone = Datasets.Telephone();
        double[][] years = [.. phone["Year"].Cast<double>().Select(year => new[] { 1, year })];
        double[] calls = [.. phone["Calls"].Cast<double>()];
        RegressionFit fit = Regression.Fit(phone, "Calls ~ Year");
        List<Reweighting> plain = Reweighting.FromEqualWeights(fit, TestContext.Current.CancellationToken);
        List<Reweighting> robust = Reweighting.FromRobustStart(fit, TestContext.Current.CancellationToken);

        foreach (var (before, after) in plain.Zip(plain.Skip(1)).Concat(robust.Zip(robust.Skip(1))))
        {
            Assert.Equal(Fit.MultiDimWeighted(years, calls, before.Weights)[1], fit.Maps[1].Estimate(after.Theta), 1e-5);
        }

        JsonNode[][] stops = Stops(Charts.Rounds(fit));
        Assert.Equal(0.504, Slope(stops[0], "This round's fit"), 0.002);
        Assert.InRange(Slope(stops[plain.Count - 1], "This round's fit"), 0.4, 0.51);
        Assert.Equal(0.11, Slope(stops[^1], "This round's fit"), 0.01);
        Assert.Equal(
            Enumerable.Range(63, 8), Points(Named(stops[^1], "Under half weight")[0]).Select(point => (int)point.X));
    }

    [Theory]
    [InlineData(Method.Weighted, null)]
    [InlineData(Method.Centered, null)]
    [InlineData(Method.Marginal, null)]
    [InlineData(Method.MaximumLikelihood, null)]
    [InlineData(Method.MaximumLikelihood, StandardErrors.Sandwich)]
    public void The_samples_are_the_bootstraps_own(Method method, StandardErrors? errors)
    {
        BootstrapResult bootstrap =
            Regression.Fit(Soil, "plant ~ inorg", new() { Method = method, StandardErrors = errors }).Bootstrap(5, seed: 7);
        JsonNode[][] stops = Stops(Charts.Resamples(bootstrap));

        Assert.Equal(5, stops.Length);
        Assert.Equal(
            5, stops.Select(stop => string.Join(' ', Named(stop, "Sample").SelectMany(Points))).Distinct().Count());
        foreach (var (stop, replicate) in stops.Zip(bootstrap["inorg"].Replicates))
        {
            Assert.Equal(replicate, Slope(stop, "Refit"), 0.01);
            if (method == Method.MaximumLikelihood && errors is null)
            {
                // A marker's area is the number of times that its point was drawn.
                var drawn = Named(stop, "Sample")
                    .SelectMany(trace =>
                        Enumerable.Repeat(trace, (int)Math.Round(Math.Pow(trace.Number("marker.size", 0) / 7, 2))))
                    .SelectMany(Points).ToArray();
                Assert.Equal(
                    replicate, Fit.Line([.. drawn.Select(point => point.X)], [.. drawn.Select(point => point.Y)]).B, 0.01);
            }
        }
    }

    [Theory]
    [InlineData("y ~ x")]
    [InlineData("y ~ x + g")]
    public void Exact_intervals_cover_at_their_level_and_the_misses_are_those_drawn_off_the_truth(string formula)
    {
        RegressionFit fit = Regression.Fit(Samples.Simulated(12), formula, new() { Method = Method.MaximumLikelihood });
        double truth = fit.Coefficients["x"].Estimate;
        foreach (var (stop, level) in Stops(Charts.Coverage(fit)).Zip([0.5, 0.68, 0.8, 0.9, 0.95, 0.99]))
        {
            var (holds, misses) = (Points(Named(stop, "Holds it")[0]).Chunk(2).ToArray(),
                Points(Named(stop, "Misses")[0]).Chunk(2).ToArray());
            Assert.Equal(100, holds.Length + misses.Length);
            Assert.Equal(100 * level, holds.Length, 30 * Math.Sqrt(level * (1 - level)));
            Assert.All(holds, ends => Assert.InRange(truth, ends[0].Y - 0.01, ends[1].Y + 0.01));
            Assert.All(misses, ends => Assert.True(truth < ends[0].Y + 0.01 || truth > ends[1].Y - 0.01));
        }
    }

    [Fact]
    public void A_clustered_sample_draws_whole_clusters_also_after_a_bar()
    {
        RegressionFit fit =
            Regression.Fit(Datasets.ChickWeight().Head(120), "weight ~ Time | Chick", new() { Cluster = ["Chick"] });
        JsonNode[][] stops = Stops(Charts.Resamples(fit));
        foreach (var (stop, replicate) in stops.Zip(fit.Bootstrap(20)["Time"].Replicates))
        {
            Assert.Equal(replicate, Slope(stop, "Refit"), 0.02);
            Assert.InRange(Named(stop, "Sample").Sum(trace => Points(trace).Length), 24, 108);
        }
    }

    [Theory]
    [InlineData("kernels")]
    [InlineData("sliding-outlier")]
    [InlineData("rounds")]
    [InlineData("resamples")]
    [InlineData("coverage")]
    public void The_slider_works_without_plotly_and_many_rows_stay_small(string kind)
    {
        RegressionFit fit = Regression.Fit(Samples.Simulated(600), "y ~ x + g");
        GenericChart chart = ChartCatalog.Draw(fit, kind, new(), TestContext.Current.CancellationToken).Single();
        string html = new EmbeddedChart(GenericChart.toJson(chart)).ToHtml();

        byte[] packed = Convert.FromBase64String(html.Split("data-disparity-light=\"")[1].Split('"')[0]);
        using var frames = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        Assert.Equal(
            Stops(chart).Length, JsonNode.Parse(frames).AsArray().Select(frame => frame.Text("svg")).Distinct().Count());
        Assert.InRange(html.Length, 0, 200_000);
    }

    [Theory]
    [InlineData("kernels", "count ~ x", "poisson", null, "tallied")]
    [InlineData("sliding-outlier", "grade ~ x", "multinomial", null, "one number")]
    [InlineData("rounds", "y ~ x", "gaussian", Method.Huber, "Use the weighted method")]
    [InlineData("rounds", "I(2 * x) ~ x", "gaussian", null, "exact fit")]
    [InlineData("resamples", "I(2 * x) ~ x", "gaussian", null, "exact fit")]
    [InlineData("coverage", "I(2 * x) ~ x", "gaussian", null, "exact fit")]
    [InlineData("coverage", "y ~ x | g", "gaussian", null, "before the '|'")]
    [InlineData("coverage", "positive ~ x", "poisson", null, "no distribution to draw from")]
    public void A_chart_without_meaning_says_why(string kind, string formula, string family, Method? method, string reason)
    {
        var options = new FitOptions { Family = Family.BuiltIn.Single(each => each.Name == family), Method = method };
        RegressionFit fit = Regression.Fit(Samples.Simulated(40), formula, options);
        Assert.Contains(reason, Assert.Throws<DisparityException>(() => ChartCatalog.Draw(fit, kind, new())).Message);
    }

    /// <summary>The traces that show at each stop.</summary>
    private static JsonNode[][] Stops(GenericChart chart)
    {
        JsonNode figure = chart.Json();
        return [.. figure.Items("layout.sliders")[0].Items("steps").Select(step => step.Items("args")[0].Items("visible"))
            .Select(visible => figure.Items("data").Where((_, trace) => (bool)visible[trace]).ToArray())];
    }

    private static JsonNode[] Named(JsonNode[] traces, string name) =>
        Array.FindAll(traces, trace => trace.Text("name") == name);

    private static (double X, double Y)[] Points(JsonNode trace) =>
        [.. trace.Numbers("x").Zip(trace.Numbers("y")).Where(point => double.IsFinite(point.First))];

    private static double Slope(JsonNode[] traces, string name)
    {
        var line = Points(Named(traces, name).Single());
        return (line[^1].Y - line[0].Y) / (line[^1].X - line[0].X);
    }
}

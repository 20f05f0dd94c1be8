using System.Text.Json.Nodes;
using Disparity.Data;
using MathNet.Numerics;
using Microsoft.Data.Analysis;

namespace Disparity.Reporting.Tests;

public class SpreadChartTests
{
    private const int Rows = 600;
    private const string Band = "Two standard deviations";

    private static readonly double[] X = Generate.LinearSpaced(Rows, 0, 1);

    [Fact]
    public void The_points_are_the_residuals_and_the_band_is_twice_the_true_spread()
    {
        RegressionFit fit = Regression.Fit(Table((row, noise) => X[row] + Math.Exp(2 * X[row]) * noise), "y ~ x");
        JsonNode figure = Charts.Spread(fit).Json();

        AssertHeights(fit.Diagnostics()["residual"].Cast<double>(), figure);
        JsonNode upper = figure.Traces(Band)[0];
        Assert.All(
            upper.Numbers("x").Zip(upper.Numbers("y")),
            point => Assert.InRange(point.Second / (2 * Math.Exp(2 * point.First)), 0.7, 1.4));
    }

    [Fact]
    public void A_Gamma_fit_shows_each_residual_as_a_share_of_its_mean()
    {
        RegressionFit fit = Regression.Fit(
            Table((row, noise) => Math.Exp(X[row] + 0.05 * Math.Exp(2 * X[row]) * noise)),
            "y ~ x",
            new() { Family = Family.Gamma });
        DataFrame rows = fit.Diagnostics();

        AssertHeights((rows["residual"] / rows["fitted"]).Cast<double>(), Charts.Spread(fit).Json());
    }

    [Fact]
    public void A_factor_gets_a_step_for_each_level()
    {
        RegressionFit fit = Regression.Fit(Table((row, noise) => (row % 2 == 0 ? 1 : 5) * noise), "y ~ g");
        JsonNode figure = Charts.Spread(fit).Json();

        Assert.Equal(["calm", "wild"], figure.Texts("layout.xaxis.ticktext"));
        JsonNode upper = figure.Traces(Band)[0];
        Assert.Equal([-0.5, 0.5, 0.5, 1.5], upper.Numbers("x"));
        Assert.All(
            upper.Numbers("y").Zip([2.0, 2, 10, 10]),
            step => Assert.InRange(step.First / step.Second, 0.8, 1.2));
    }

    [Fact]
    public void Two_inputs_get_a_panel_each_whose_band_holds_most_rows()
    {
        DataFrame data = Table((row, noise) => (row % 2 == 0 ? 1 : 4) * Math.Exp(2 * X[row]) * noise);
        JsonNode figure = Charts.Spread(Regression.Fit(data, "y ~ x + g")).Json();

        Assert.Contains("other panels", figure.Text("layout.meta.caption"));
        Assert.All(["x", "x2"], axis =>
        {
            JsonNode upper = figure.Traces(Band).First(trace => trace.Text("xaxis") == axis);
            JsonNode points = figure.Traces("Row").Single(trace => trace.Text("xaxis") == axis);
            var band = Interpolate.Step(upper.Numbers("x"), upper.Numbers("y"));
            double inside = points.Numbers("x").Zip(points.Numbers("y"))
                .Count(point => Math.Abs(point.Second) < band.Interpolate(point.First));
            Assert.InRange(inside / Rows, 0.92, 0.98);
        });
    }

    [Fact]
    public void A_date_axis_shows_dates()
    {
        RegressionFit fit = Regression.Fit(Table((row, noise) => Math.Exp(2 * X[row]) * noise), "y ~ day");
        string[] ticks = Charts.Spread(fit).Json().Texts("layout.xaxis.ticktext");

        Assert.NotEmpty(ticks);
        Assert.All(ticks, tick => Assert.Matches(@"^202[01]-(01|04|07|10)$", tick));
    }

    [Fact]
    public void A_fit_with_a_constant_spread_is_refused_with_a_remedy()
    {
        RegressionFit fit = Regression.Fit(Datasets.ChickWeight(), "weight ~ Time", new() { Scale = "~ 1" });
        Assert.Contains("Chart the residuals", Assert.Throws<DisparityException>(() => Charts.Spread(fit)).Message);
    }

    private static void AssertHeights(IEnumerable<double> expected, JsonNode figure)
    {
        double[] drawn =
            [.. figure.Traces("Row").Concat(figure.Traces("Outlier")).SelectMany(trace => trace.Numbers("y")).Order()];
        Assert.Equal(Rows, drawn.Length);
        Assert.All(
            expected.Order().Zip(drawn),
            pair => Assert.Equal(pair.First, pair.Second, (drawn[^1] - drawn[0]) / 1000));
    }

    private static DataFrame Table(Func<int, double, double> response)
    {
        var rng = new Rng(5);
        return new(
            new DoubleDataFrameColumn("x", X),
            new StringDataFrameColumn("g", X.Select((_, row) => row % 2 == 0 ? "calm" : "wild")),
            new DateTimeDataFrameColumn("day", X.Select((_, row) => new DateTime(2020, 1, 1).AddDays(row))),
            new DoubleDataFrameColumn("y", X.Select((_, row) => response(row, rng.NextNormal())).ToArray()));
    }
}

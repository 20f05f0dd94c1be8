using Disparity.Data;
using MathNet.Numerics.Distributions;
using static Disparity.Tests.Samples;

namespace Disparity.Tests;

public class BandwidthTests
{
    [Fact]
    public void Cross_validation_agrees_with_section_6_1_written_out()
    {
        var data = Simulated();
        var (g, y, spread) = (data.Values("g"), data.Values("spread"), Statistics.StandardDeviation(data.Values("x1")));
        var x = Array.ConvertAll(data.Values("x1"), value => value / spread);
        IEnumerable<int> Cell(double level) => Enumerable.Range(0, y.Length).Where(j => g[j] == level);
        IEnumerable<int> Others(int i) => Cell(g[i]).Where(j => j != i);
        double Mean(int i, IEnumerable<int> rows, double h) =>
            rows.Sum(j => y[j] * Normal.PDF(x[i], h, x[j])) / rows.Sum(j => Normal.PDF(x[i], h, x[j]));
        double Best(Func<int, double, double> loss) =>
            new double[] { 0, 1 }.Average(
                level => MathNet.Numerics.Generate.LogSpaced(300, -1.2, Math.Log10(3)).MinBy(h => Cell(level).Sum(i => loss(i, h))));

        var density = Regression.Density(data, "spread ~ x1 + g", new() { BandwidthRule = BandwidthRule.CrossValidation });

        var residuals = y.Select((value, i) => value - Mean(i, Cell(g[i]), density.CenteringBandwidth.Value)).ToArray();
        double[] expected =
        [
            Best((i, h) => Math.Pow(y[i] - Mean(i, Others(i), h), 2)),
            Best((i, h) => -Math.Log(Others(i).Sum(j => Normal.PDF(x[i], h, x[j])))),
            Best(
                (i, h) => -Math.Log(
                    Others(i)
                        .Sum(
                            j => Normal.PDF(x[i], density.ConditioningBandwidth.Value, x[j]) * Normal.PDF(residuals[i], h, residuals[j])))),
        ];
        AssertClose(expected, [density.CenteringBandwidth.Value, density.ConditioningBandwidth.Value, density.ResponseBandwidth.Value], 0.006);
        Assert.Equal(6, density.BandwidthCurves.Count);
        Assert.Equal(
            density.ResponseBandwidth.Value, density.BandwidthCurves.Where(curve => curve.Kind == BandwidthKind.Response)
                .Average(curve => curve.Best), 1e-12);
    }

    [Fact]
    public void The_likelihood_rule_centers_with_the_conditioning_bandwidth()
    {
        var options = new FitOptions { BandwidthRule = BandwidthRule.Likelihood };
        var density = Regression.Density(Simulated(), "spread ~ x1 + x2", options);
        Assert.Equal(density.ConditioningBandwidth, density.CenteringBandwidth);
        Assert.Equal(
            density.CenteringBandwidth,
            Regression.Density(Simulated(), "spread ~ x1 + x2", options with { Method = Method.Homoscedastic }).CenteringBandwidth);
    }

    [Fact]
    public void Outliers_move_the_papers_rule_but_not_the_robust_one()
    {
        double Bandwidth(BandwidthRule rule, double at) =>
            Regression.Density(Line(60, 3, 1, at), "y ~ x", new() { BandwidthRule = rule }).ResponseBandwidth.Value;
        Assert.Equal(Bandwidth(BandwidthRule.Robust, 20), Bandwidth(BandwidthRule.Robust, 1e12), 1e-9);
        Assert.True(Bandwidth(BandwidthRule.CrossValidation, 50) > 5 * Bandwidth(BandwidthRule.Robust, 50));
    }

    [Fact]
    public void Ties_collapse_the_papers_rule_with_a_warning_but_not_the_robust_one()
    {
        var line = Line(150, 4);
        var rounded = Table(("x", line.Values("x").Select(x => Math.Round(3 * x))), ("y", line.Values("y").Select(y => Math.Round(y))));
        Assert.Contains(
            Regression.Density(rounded, "y ~ x", new() { BandwidthRule = BandwidthRule.CrossValidation }).Warnings,
            warning => warning.Kind == WarningKind.Bandwidth);
        Assert.InRange(Regression.Density(rounded, "y ~ x").ResponseBandwidth.Value, 0.3, 1.5);
        Assert.Equal(
            MathNet.Numerics.Fit.Line(rounded.Values("x"), rounded.Values("y")).B,
            Regression.Fit(rounded, "y ~ x", new() { Method = Method.Uncentered }).Estimates()[1],
            0.06);
    }

    [Fact]
    public void Even_finely_rounded_covariates_need_the_cap_since_the_least_loss_flattens_the_slope()
    {
        var rng = new Rng(2);
        double[] x = [.. Enumerable.Range(0, 200).Select(_ => Math.Round(20 * rng.NextNormal()) / 20)];
        var rounded = Table(("x", x), ("y", x.Select(value => value + rng.NextNormal())));
        var options = new FitOptions { Method = Method.Uncentered };
        var capped = Regression.Fit(rounded, "y ~ x", options);
        var leastLoss = capped.Density.BandwidthCurves.Single(curve => curve.Kind == BandwidthKind.Conditioning).Best;
        var uncapped = Regression.Fit(rounded, "y ~ x", options with { ConditioningBandwidth = leastLoss });

        var slope = MathNet.Numerics.Fit.Line(x, rounded.Values("y")).B;
        Assert.Equal(slope, capped.Estimates()[1], 0.06);
        Assert.True(uncapped.Estimates()[1] < slope - 0.12);
    }

    [Fact]
    public void A_smooth_series_makes_the_papers_rule_interpolate_with_a_warning_but_not_the_robust_one()
    {
        var rng = new Rng(6);
        double[] x = [.. Enumerable.Range(0, 24).Select(i => (double)i)];
        var series = Table(("x", x), ("y", x.Select(value => value + 0.1 * rng.NextNormal())));
        var options = new FitOptions { Method = Method.Centered };
        Assert.Contains(
            Regression.Fit(series, "y ~ x", options with { BandwidthRule = BandwidthRule.CrossValidation }).Warnings,
            warning => warning.Message.Contains("its own smooth mean", StringComparison.Ordinal));
        Assert.InRange(Math.Exp(Regression.Fit(series, "y ~ x", options).LogScale[0].Estimate), 0.05, 0.3);
    }

    [Fact]
    public void The_robust_rule_comes_near_the_papers_phosphorus_fit()
    {
        var fit = Regression.Fit(Datasets.Phosphorus(), "plant ~ inorg + organic", new() { Method = Method.Centered });
        AssertClose([53.19, 1.23, 0.27], fit.Estimates()[..3], 0.15);

        // Least squares has a log scale of 2.51 without row 17, and 3.03 with it.
        Assert.InRange(fit.LogScale[0].Estimate, 2.1, 2.65);
    }
}

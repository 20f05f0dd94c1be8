using static Disparity.Tests.Samples;
using static Disparity.Tests.WeightedData;

namespace Disparity.Tests;

/// <summary>A spread that changes with the covariates is found and used, and outliers do not feign one.</summary>
public class SpreadTests
{
    [Fact]
    public void A_small_noisy_group_has_no_false_effect_and_keeps_its_rows()
    {
        var rejections = 0;
        var discounted = 0;
        for (var seed = 0; seed < 200; seed++)
        {
            var rng = new Rng(seed);
            double[] x = [.. Enumerable.Range(0, 100).Select(row => row < 80 ? 0.0 : 1)];
            var fit = Fit(x, Array.ConvertAll(x, group => (1 + 5 * group) * rng.NextNormal()));
            rejections += fit.Coefficients["x"].PValue < 0.05 ? 1 : 0;
            discounted += fit.Solution.RowWeights[80..].Count(weight => weight < 0.5);
        }

        Assert.InRange(rejections, 3, 20);
        Assert.InRange(discounted / 200.0, 0, 0.5);
    }

    [Fact]
    public void Gross_codes_do_not_hide_a_noisy_group()
    {
        var found = Enumerable.Range(0, 60).Count(seed =>
        {
            var rng = new Rng(seed);
            double[] x = [.. Enumerable.Range(0, 120).Select(row => row < 100 ? 0.0 : 1)];
            return Fit(x, [.. x.Select((group, row) => row % 12 == 0 ? 99 : (1 + 3 * group) * rng.NextNormal())]).Spread is not null;
        });
        Assert.InRange(found, 52, 60);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(40)]
    [InlineData(-999)]
    public void The_risk_is_near_that_of_knowing_the_spread_and_the_outliers(double code)
    {
        double risk = 0, typicalRisk = 0, ideal = 0;
        var covered = 0;
        var bad = code == 0 ? 0 : 20;
        for (var seed = 0; seed < 100; seed++)
        {
            var (x, y) = Fan(200, seed);
            y.AsSpan(0, bad).Fill(code);
            var slope = Fit(x, y).Coefficients["x"];
            var known = Table(("x", x[bad..]), ("y", y[bad..]), ("w", x[bad..].Select(value => Math.Exp(-3 * value))));
            var best = Regression.Fit(known, "y ~ x", new() { Weights = "w", Method = Method.MaximumLikelihood });
            risk += Math.Pow(slope.Estimate - 2, 2);
            typicalRisk += Math.Pow(Fit(x, y, new() { Target = Target.Typical }).Coefficients["x"].Estimate - 2, 2);
            ideal += Math.Pow(best.Coefficients["x"].Estimate - 2, 2);
            covered += slope.Lower < 2 && 2 < slope.Upper ? 1 : 0;
        }

        // Least squares on the clean rows has 4 times the ideal risk, and the default sometimes steps back toward it.
        Assert.InRange(typicalRisk / ideal, 0.9, 1.5);
        Assert.InRange(risk / ideal, 0.9, 2);
        Assert.InRange(covered, 89, 100);
    }

    [Fact]
    public void The_spread_is_told_and_the_log_scale_stays_one_typical_row()
    {
        var (x, y) = Fan(5000, 1);
        var fit = Fit(x, y);

        Assert.Equal(["x"], fit.Spread.Follows);
        Assert.Equal(3 * 0.98, Math.Log(fit.Spread.Ratio), 0.6);
        Assert.Contains("The spread grows with x, about", fit.Summary, StringComparison.Ordinal);
        Assert.Equal(0, Assert.Single(fit.LogScale).Estimate, 0.06);
        var errors = fit.Diagnostics().Values("spread").Select((spread, row) => Math.Abs(Math.Log(spread) - 1.5 * x[row]));
        Assert.InRange(errors.Average(), 0, 0.15);
    }

    [Fact]
    public void Prediction_intervals_cover_at_both_ends_of_a_fan()
    {
        var (x, y) = Fan(1000, 2);
        var (newX, newY) = Fan(4000, 3);
        var intervals = Fit(x, y).Predict(Table(("x", newX)), IntervalKind.Prediction);
        double[] lower = intervals.Values("lower"), upper = intervals.Values("upper");
        foreach (var end in new[] { -1, 1 })
        {
            var rows = Enumerable.Range(0, newX.Length).Where(row => end * newX[row] > 0.5);
            Assert.InRange(rows.Average(row => lower[row] < newY[row] && newY[row] < upper[row] ? 1 : 0), 0.91, 0.985);
        }
    }

    [Fact]
    public void A_constant_scale_formula_holds_the_spread_constant()
    {
        var (x, y) = Fan(300, 4);
        var fit = Fit(x, y, new() { Scale = "~ 1" });

        Assert.Equal(Method.Weighted, fit.Method);
        Assert.Null(fit.Spread);
        Assert.NotNull(Fit(x, y).Spread);
    }

    [Theory]
    [InlineData(31, 0)]
    [InlineData(200, 0)]
    [InlineData(200, 30)]
    public void A_constant_spread_is_seldom_taken_for_a_changing_one(int rows, int outliers)
    {
        var found = Enumerable.Range(0, 200).Count(seed => Regression.Fit(Line(rows, seed, outliers, 6), "y ~ x").Spread is not null);
        Assert.InRange(found, 0, 10);
    }

    [Fact]
    public void The_giants_among_the_stars_are_outliers_and_no_noisy_region()
    {
        var stars = Data.Datasets.All.Single(dataset => dataset.Name == "stars");
        var fit = Regression.Fit(stars.Read(), stars.Formula);

        Assert.Null(fit.Spread);
        Assert.All([11, 20, 30, 34], row => Assert.InRange(fit.Solution.RowWeights[row - 1], 0, 0.01));
    }

    [Fact]
    public void The_large_units_of_a_skewed_table_are_noisy_and_no_outliers()
    {
        var rng = new Rng(5);
        double[] x = [.. Enumerable.Range(0, 220).Select(_ => Math.Exp(2 * rng.NextNormal()))];
        var fit = Fit(x, Array.ConvertAll(x, size => size * (1 + 0.4 * rng.NextNormal())));

        Assert.InRange(fit.Solution.RowWeights.Count(weight => weight < 0.5), 0, 5);
        Assert.Equal(1, fit.Coefficients["x"].Estimate, 0.1);
    }

    [Theory]
    [InlineData(150)]
    [InlineData(3000)]
    public void A_fit_with_a_spread_is_equivariant_in_every_unit(int rows)
    {
        var (x, y) = Fan(rows, 6);
        var fit = Fit(x, y).Estimates();
        var moved = Fit([.. x.Select(value => 100 * value + 7)], [.. y.Select(value => value / 1000 + 3)]).Estimates();
        AssertClose(fit, [(moved[0] + 7 * moved[1] - 3) * 1000, moved[1] * 1e5, moved[2] + Math.Log(1000)], 1e-6);
    }

    [Fact]
    public void The_bootstrap_follows_the_spread()
    {
        var (x, y) = Fan(200, 7);
        var fit = Fit(x, y);
        Assert.Equal(1, fit.Bootstrap(300, 1)["x"].StdError / fit.Coefficients["x"].StdError, 0.2);
    }

    /// <summary>y = 1 + 2x, with a standard deviation of exp(1.5x).</summary>
    private static (double[] X, double[] Y) Fan(int rows, int seed)
    {
        var rng = new Rng(seed);
        var x = Uniform(rng, rows);
        return (x, Array.ConvertAll(x, value => 1 + 2 * value + Math.Exp(1.5 * value) * rng.NextNormal()));
    }
}

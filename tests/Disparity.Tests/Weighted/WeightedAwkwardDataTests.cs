using static Disparity.Tests.Samples;
using static Disparity.Tests.WeightedData;

namespace Disparity.Tests;

public class WeightedAwkwardDataTests
{
    [Theory]
    [InlineData("gaussian", 20)]
    [InlineData("gaussian", 5000)]
    [InlineData("gamma", 20)]
    [InlineData("gamma", 5000)]
    public void An_exact_majority_is_fitted_exactly_and_named(string family, int rows)
    {
        var x = Uniform(new Rng(1), rows);
        double[] y = [.. x.Select((value, row) => (family == "gamma" ? Math.Exp(3 + 2 * value) : 3 + 2 * value) + (row % 4 == 0 ? 50 + row : 0))];
        var fit = Fit(x, y, Options(family));
        AssertClose([3, 2], fit.Estimates()[..2], 1e-10);
        Assert.Equal(WarningKind.ExactFit, Assert.Single(fit.Warnings).Kind);
        Assert.Equal(y.Select((_, row) => row % 4 == 0 ? 0.0 : 1), fit.Solution.RowWeights);
    }

    [Theory]
    [InlineData("gaussian", 0, 0)]
    [InlineData("gaussian", 7.1, 7.1)]
    [InlineData("gamma", 1, 0)]
    [InlineData("poisson", 1, 0)]
    [InlineData("negative-binomial", 1, 0)]
    public void A_constant_response_gives_a_flat_fit(string family, double value, double intercept)
    {
        var fit = Fit(Uniform(new Rng(2), 25), [.. Enumerable.Repeat(value, 25)], Options(family));
        AssertClose([intercept, 0], fit.Estimates()[..2], 1e-6);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(5000)]
    public void Coarse_rounding_does_not_collapse_the_scale(int rows)
    {
        // About three fifths of the responses are 10.
        var rng = new Rng(3);
        var x = Uniform(rng, rows);
        var y = Array.ConvertAll(x, value => Math.Round(10 + 0.4 * value + 0.5 * rng.NextNormal()));
        var clean = Fit(x[2..], y[2..], new() { Method = Method.MaximumLikelihood });
        (y[0], y[1]) = (99, 99);
        var fit = Fit(x, y);
        AssertNear(clean, fit, 0.5);
        Assert.Equal(clean.LogScale[0].Estimate, fit.LogScale[0].Estimate, 0.05);
        Assert.Equal(WarningKind.TiedResponses, Assert.Single(fit.Warnings).Kind);
    }

    [Theory]
    [MemberData(nameof(Families), MemberType = typeof(WeightedData))]
    public void Levels_of_one_and_three_rows_are_fitted_in_small_and_large_data(string family)
    {
        foreach (var rows in new[] { 60, 4000 })
        {
            var (x, y) = Draw(family, rows, 4);
            (y[0], y[1], y[2], y[3]) = (11, 12, 13, 12);
            var data = Table(("x", x), ("y", y), ("g", x.Select((_, row) => row == 0 ? 1.0 : row < 4 ? 2 : 0)));
            var plain = Regression.Fit(data, "y ~ x + C(g)", Options(family) with { Method = Method.MaximumLikelihood });
            AssertNear(plain, Regression.Fit(data, "y ~ x + C(g)", Options(family)), 0.7);
        }
    }

    [Fact]
    public void Many_levels_with_outliers_in_most_of_them_are_fitted()
    {
        var rng = new Rng(5);
        double[] level = [.. Enumerable.Range(0, 480).Select(row => row % 60.0)];
        var data = Table(("g", level), ("y", level.Select((g, row) => g + rng.NextNormal() / 10 + (row % 7 == 0 ? 1e6 : 0))));
        var fit = Regression.Fit(data, "y ~ 0 + C(g)");
        Assert.All(fit.Coefficients.Index(), term => Assert.Equal(term.Index, term.Item.Estimate, 0.2));
    }

    [Theory]
    [InlineData(40)]
    [InlineData(4000)]
    public void A_level_whose_two_rows_disagree_gets_a_warning_and_a_wide_interval(int rows)
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var (x, y) = Draw("gaussian", rows, seed);
            y[0] += 100;
            var fit = Regression.Fit(Table(("x", x), ("y", y), ("g", x.Select((_, row) => row < 2 ? 1.0 : 0))), "y ~ x + g");
            Assert.Contains(fit.Warnings, warning => warning.Message.Contains("rare level", StringComparison.Ordinal));
            Assert.InRange(fit.Coefficients["g"].StdError, 30, 100);
        }
    }

    [Theory]
    [MemberData(nameof(Families), MemberType = typeof(WeightedData))]
    public void Hardly_more_rows_than_coefficients_give_finite_estimates(string family)
    {
        for (var seed = 0; seed < 120; seed++)
        {
            var (x, y) = Draw(family, 3 + seed % 4, seed);
            var fit = Fit(x, y, Options(family));
            Assert.True(
                fit.Warnings.Count > 0
                    || fit.Coefficients.All(term => Math.Abs(term.Estimate) < 500 && term.StdError is > 0 and < 1e4), $"{seed}: {fit}");
        }
    }

    [Fact]
    public void Separation_is_reported_when_it_is_in_the_data_and_hardly_ever_made_by_the_weights()
    {
        var (found, made) = (0, 0);
        for (var seed = 0; seed < 200; seed++)
        {
            var rng = new Rng(seed);
            var x = Uniform(rng, 30);
            var y = Array.ConvertAll(x, value => rng.NextDouble() < 1 / (1 + Math.Exp(-7 * value)) ? 1.0 : 0);
            var separated = x.Where((_, row) => y[row] == 0).Max() < x.Where((_, row) => y[row] == 1).Min();
            var warned = Fit(x, y, new() { Family = Family.Binomial }).Warnings.Any(warning => warning.Kind == WarningKind.Separation);
            Assert.True(warned || !separated);
            (found, made) = (found + (separated ? 1 : 0), made + (warned && !separated ? 1 : 0));
        }

        Assert.InRange(found, 10, 100);
        Assert.InRange(made, 0, 1);
    }

    [Fact]
    public void Counts_near_a_billion_are_fitted()
    {
        var rng = new Rng(6);
        var x = Uniform(rng, 100);
        double[] y = [.. x.Select(
            (value, row) => row < 10 ? 5 : Math.Round(Math.Exp(21 + value) + Math.Exp((21 + value) / 2) * rng.NextNormal()))];
        Assert.All(Fit(x, y, Options("poisson")).Coefficients.Zip([21, 1]), pair => Assert.Equal(pair.Second, pair.First.Estimate, 3e-5));
    }
}

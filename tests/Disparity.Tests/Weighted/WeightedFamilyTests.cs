using static Disparity.Tests.Samples;
using static Disparity.Tests.WeightedData;

namespace Disparity.Tests;

/// <summary>What the weighted method promises in every family, against maximum likelihood on the clean rows.</summary>
public class WeightedFamilyTests
{
    [Theory]
    [MemberData(nameof(Families), MemberType = typeof(WeightedData))]
    public void Clean_data_give_nearly_maximum_likelihood(string family)
    {
        var (x, y) = Draw(family, 300, 1);
        var (fit, plain) = (Fit(x, y, Options(family)), Likelihood(family, x, y));
        Assert.Equal(Method.Weighted, fit.Method);
        Assert.Empty(fit.Warnings);
        AssertNear(plain, fit, 0.2);
        var modelBased = Fit(x, y, Options(family) with { StandardErrors = StandardErrors.Model });
        Assert.Equal(1, modelBased.Coefficients[1].StdError / plain.Coefficients[1].StdError, 0.05);

        // The sandwich has a sampling error of about 5% at 300 rows.
        Assert.Equal(1, fit.Coefficients[1].StdError / plain.Coefficients[1].StdError, 0.1);
    }

    [Theory]
    [MemberData(nameof(Families), MemberType = typeof(WeightedData))]
    public void A_fifth_of_outliers_of_any_size_changes_next_to_nothing(string family)
    {
        foreach (var (rows, size) in new[] { (60, 100), (60, 1e9), (60, 1e15), (3000, 1e15) })
        {
            var (x, y) = Draw(family, rows, 2);
            var clean = Likelihood(family, x[(rows / 5)..], y[(rows / 5)..]);
            y.AsSpan(0, rows / 5).Fill(Outlier(family, size));
            var fit = Fit(x, y, Options(family));
            Assert.Equal(y[0] == 0 ? 1 : 0, fit.Warnings.Count);
            Assert.All(fit.Warnings, warning => Assert.StartsWith("20% of the rows are zeros", warning.Message, StringComparison.Ordinal));
            AssertNear(clean, fit, 0.7);
            Assert.All(fit.Solution.RowWeights[..(rows / 5)], weight => Assert.InRange(weight, 0, 1e-6));
        }
    }

    [Theory]
    [MemberData(nameof(Families), MemberType = typeof(WeightedData))]
    public void Bad_leverage_points_change_next_to_nothing(string family)
    {
        foreach (var (count, place) in new[] { (1, 1e3), (1, 1e15), (10, 30), (10, 1e15), (10, -1e15) })
        {
            var (x, y) = Draw(family, 200, 3);
            var clean = Likelihood(family, x[count..], y[count..]);
            x.AsSpan(0, count).Fill(place);
            y.AsSpan(0, count).Fill(3);
            AssertNear(clean, Fit(x, y, Options(family)), 0.7);
        }
    }

    [Theory]
    [MemberData(nameof(Families), MemberType = typeof(WeightedData))]
    public void An_offset_moves_only_its_own_coefficient(string family)
    {
        var (x, y) = Draw(family, 80, 4);
        y[0] = Outlier(family, 100);
        var expected = Fit(x, y, Options(family)).Estimates();
        expected[1] -= 0.25;
        AssertClose(expected, Regression.Fit(Frame(x, y), "y ~ x + offset(x / 4)", Options(family)).Estimates(), 2e-3);
    }

    [Theory]
    [MemberData(nameof(Families), MemberType = typeof(WeightedData))]
    public void Every_disparity_works_and_only_the_likelihood_keeps_outliers(string family)
    {
        var (x, y) = Draw(family, 100, 5);
        var clean = Likelihood(family, x[5..], y[5..]);
        y.AsSpan(0, 5).Fill(Outlier(family, 200));
        DisparityMeasure[] robust = [DisparityMeasure.Hellinger, DisparityMeasure.PowerDivergence(-0.8), DisparityMeasure.FromFunction(
            "own", d => d * d / (d + 2))];
        Assert.All(robust, disparity => AssertNear(clean, Fit(x, y, Options(family) with { Disparity = disparity }), 0.7));
        AssertNear(Likelihood(family, x, y), Fit(x, y, Options(family) with { Disparity = DisparityMeasure.KullbackLeibler }), 1e-6);
    }

    [Theory]
    [InlineData("binomial")]
    [InlineData("poisson")]
    [InlineData("negative-binomial")]
    public void Frequencies_stand_for_repeated_rows(string family)
    {
        var (x, y) = Draw(family, 60, 6);
        y.AsSpan(0, 4).Fill(Outlier(family, 100));
        int[] rows = [.. Enumerable.Range(0, 60).SelectMany(row => Enumerable.Repeat(row, 1 + row % 3))];
        var repeated = Fit(Gather.Rows(x, rows), Gather.Rows(y, rows), Options(family));
        var fit = Regression.Fit(
            Table(("x", x), ("y", y), ("w", x.Select((_, row) => 1.0 + row % 3))), "y ~ x", Options(family) with { Weights = "w" });
        AssertNear(repeated, fit, 0.1);
        Assert.Equal(1, fit.Coefficients[1].StdError / repeated.Coefficients[1].StdError, 0.03);
    }

    [Theory]
    [InlineData("gaussian", 1e-12)]
    [InlineData("gaussian", 1e12)]
    [InlineData("gamma", 1e-6)]
    [InlineData("gamma", 1e6)]
    public void Precisions_are_honored_in_any_unit(string family, double unit)
    {
        var (x, y) = Draw(family, 120, 7);
        double[] precisions = [.. x.Select((_, row) => row % 2 == 0 ? unit : 100 * unit)];
        for (var row = 1; row < y.Length; row += 2)
        {
            var mean = family == "gamma" ? Math.Exp(1 + x[row] / 2) : 1 + x[row] / 2;
            y[row] = mean + (y[row] - mean) / 10;
        }

        // An ordinary error for the other rows, but a gross one for these.
        (y[1], y[3]) = (y[1] * 1.6, y[3] * 1.6);
        var options = Options(family) with { Weights = "w" };
        var clean = Regression.Fit(
            Table(("x", x[4..]), ("y", y[4..]), ("w", precisions[4..])), "y ~ x", options with { Method = Method.MaximumLikelihood });
        var fit = Regression.Fit(Table(("x", x), ("y", y), ("w", precisions)), "y ~ x", options);
        AssertNear(clean, fit, 0.5);
        Assert.Equal(clean.LogScale[0].Estimate, fit.LogScale[0].Estimate, 0.1);
    }

    [Fact]
    public void Far_mislabeled_rows_do_not_flatten_a_logistic_fit()
    {
        var rng = new Rng(8);
        var x = Uniform(rng, 300);
        var y = Array.ConvertAll(x, value => rng.NextDouble() < 1 / (1 + Math.Exp(-3 * value)) ? 1.0 : 0);
        var options = new FitOptions { Family = Family.Binomial };
        var clean = Fit(x[8..], y[8..], options with { Method = Method.MaximumLikelihood });
        x.AsSpan(0, 8).Fill(8);
        y.AsSpan(0, 8).Clear();
        AssertNear(clean, Fit(x, y, options), 0.3);
    }

    [Fact]
    public void Overdispersed_counts_get_a_warning_and_wider_errors_instead_of_mass_rejection()
    {
        var rng = new Rng(9);
        var x = Uniform(rng, 300);
        var y = Array.ConvertAll(x, value => 9.0 * PoissonDistribution.Draw(Math.Exp(4 + value), rng));
        var (fit, plain) = (Fit(x, y, Options("poisson")), Likelihood("poisson", x, y));
        Assert.Contains("overdispersed", Assert.Single(fit.Warnings).Message, StringComparison.Ordinal);
        Assert.Equal(3, fit.Coefficients[1].StdError / plain.Coefficients[1].StdError, 0.3);
        Assert.InRange(fit.Solution.RowWeights.Average(), 0.98, 1);
    }

    [Fact]
    public void Spread_that_grows_with_the_mean_does_not_flatten_a_Poisson_slope()
    {
        var slopes = Enumerable.Range(10, 12).Select(seed =>
        {
            var rng = new Rng(seed);
            var x = Uniform(rng, 3000);
            var y = Array.ConvertAll(x, value => PoissonDistribution.Draw(-Math.Exp(2 + value) * Math.Log(rng.NextDouble()), rng));
            y.AsSpan(0, 30).Fill(1e6);
            return Fit(x, y, Options("poisson")).Coefficients["x"];
        }).ToList();

        // The sandwich variance of the slope for geometric counts, whose variance is μ + μ², by the midpoint rule.
        var grid = Enumerable.Range(0, 1000).Select(k => (k + 0.5) / 500 - 1).Select(x => (X: x, Mean: Math.Exp(2 + x))).ToList();
        var center = grid.Sum(point => point.Mean * point.X) / grid.Sum(point => point.Mean);
        var bread = grid.Average(point => point.Mean * Math.Pow(point.X - center, 2));
        var meat = grid.Average(point => point.Mean * (1 + point.Mean) * Math.Pow(point.X - center, 2));
        var error = Math.Sqrt(meat / 2970) / bread;
        Assert.Equal(1, slopes.Average(slope => slope.Estimate), 3 * error / Math.Sqrt(slopes.Count));
        Assert.Equal(1, slopes.Average(slope => slope.StdError) / error, 0.05);
    }

    [Fact]
    public void One_gross_count_does_not_change_the_verdict_on_the_other_rows()
    {
        const string Formula = "Ysum ~ log(Base) + Age10 + Trt";
        var data = Data.Datasets.Epilepsy();
        var before = Regression.Fit(data, Formula, Options("negative-binomial"));
        data["Ysum"][0] = 1400.0;
        var after = Regression.Fit(data, Formula, Options("negative-binomial"));
        AssertNear(before, after, 0.3);
        Assert.Equal(before.LogScale[0].Estimate, after.LogScale[0].Estimate, 0.1);
    }

    private static RegressionFit Likelihood(string family, double[] x, double[] y) =>
        Fit(x, y, Options(family) with { Method = Method.MaximumLikelihood });
}

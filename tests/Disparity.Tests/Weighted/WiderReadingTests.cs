using static Disparity.Tests.Samples;
using static Disparity.Tests.WeightedData;

namespace Disparity.Tests;

/// <summary>Overdispersion and extra zeros are recognized before any row is discounted.</summary>
public class WiderReadingTests
{
    [Theory]
    [InlineData("poisson")]
    [InlineData("negative-binomial")]
    [InlineData("binomial")]
    [InlineData("gaussian")]
    public void Many_extra_zeros_are_kept_and_named(string family)
    {
        for (var seed = 0; seed < 5; seed++)
        {
            var (x, y) = Draw(family, 400, seed);
            y = [.. y.Select((value, row) => row % 20 < 11 ? 0 : family == "gaussian" ? value + 2 : value * (family == "binomial" ? 1 : 3))];
            var fit = Fit(x, y, Options(family));

            var quasi = Options(family) with { Method = Method.MaximumLikelihood, StandardErrors = StandardErrors.Sandwich };
            AssertNear(Fit(x, y, quasi), fit, 0.5);
            Assert.Contains(fit.Warnings, warning => warning.Message.Contains("The zeros were kept", StringComparison.Ordinal));
            Assert.DoesNotContain(fit.Outliers, row => y[row - 1] == 0);
        }
    }

    [Fact]
    public void Counts_with_extra_zeros_keep_their_slope_and_their_prediction_intervals_cover()
    {
        var (x, y) = Inflated(600, 1, 0.55);
        var (newX, newY) = Inflated(600, 2, 0.55);
        var fit = Fit(x, y, Options("poisson"));
        var intervals = fit.Predict(Table(("x", newX)), IntervalKind.Prediction);
        var upper = intervals.Values("upper");

        Assert.Equal(0.8, fit.Coefficients["x"].Estimate, 3 * fit.Coefficients["x"].StdError);
        Assert.All(intervals.Values("lower"), lower => Assert.Equal(0, lower));
        Assert.InRange(newY.Where((count, row) => count <= upper[row]).Count() / 600.0, 0.96, 0.998);
    }

    [Theory]
    [InlineData("poisson", 1e9)]
    [InlineData("poisson", 40)]
    [InlineData("gaussian", -1e6)]
    public void A_zero_with_a_gross_covariate_does_not_hide_among_the_extra_ones(string family, double place)
    {
        var (x, y) = Inflated(300, 3, 0.5);
        var clean = Fit(x[1..], y[1..], Options(family));
        x[0] = place;
        y[0] = 0;
        AssertNear(clean, Fit(x, y, Options(family)), 0.3);
    }

    [Fact]
    public void A_few_false_zeros_among_true_ones_do_not_steepen_the_slope()
    {
        var slopes = Enumerable.Range(0, 40)
            .Select(seed => Inflated(400, seed, 0.15))
            .Select(data => Fit(data.X, data.Y, Options("poisson")).Coefficients["x"].Estimate);

        // The standard error of this mean is about 0.008.
        Assert.Equal(0.8, slopes.Average(), 0.025);
    }

    [Fact]
    public void The_negative_binomial_likelihood_falls_however_far_the_mean_runs_off()
    {
        var (x, y) = Draw("negative-binomial", 50, 1);
        var model = Fit(x, y, Options("negative-binomial")).Model;
        double Loss(double logMean) => new LikelihoodObjective(model).Evaluate([logMean, 0, 0], new double[3], new double[9]);

        // With a size of 1, each row's log probability falls by 1 for each unit of the log mean.
        Assert.Equal(50 * (1e6 - 500), Loss(1e6) - Loss(500), 1.0);
    }

    [Fact]
    public void A_standard_error_that_rounding_destroys_is_explained()
    {
        var fit = Regression.Fit(Line(40, 1), "y ~ x", new() { Method = Method.MaximumLikelihood });
        fit.Solution.Covariance[1, 1] = -1;
        var warning = Assert.Single(new RegressionFit(fit.Model, fit.Options, fit.Solution, []).Warnings);
        Assert.StartsWith("There is no standard error for x", warning.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Grouped_counts_among_zeros_are_not_repeated_faults()
    {
        // A survey that records 4 to 10 as 7, and more as 12.
        var rng = new Rng(3);
        var x = Uniform(rng, 600);
        var y = x.Select(value => NegativeBinomialDistribution.Instance.Sample(new([1 + value / 2, 1]), rng))
            .Select(count => count > 10 ? 12 : count > 3 ? 7 : count).ToArray();
        var fit = Fit(x, y, Options("poisson"));

        Assert.InRange(fit.Solution.RowWeights.Count(weight => weight < 0.5), 0, 5);
        Assert.Equal(y.Average(), fit.Diagnostics().Values("fitted").Average(), 0.1);
        Assert.Contains(fit.Warnings, warning => warning.Message.Contains("overdispersed", StringComparison.Ordinal));
    }

    [Fact]
    public void Overdispersed_proportions_keep_their_rows_but_not_their_errors()
    {
        var rng = new Rng(4);
        var x = Uniform(rng, 300);
        var wide = new BetaBinomialDistribution(LinkFunction.Logit);
        var y = Array.ConvertAll(x, value => wide.Sample(new([value, -0.5], 20), rng));
        var fit = Fit(x, y, Options("binomial"));
        var plain = Fit(x, y, Options("binomial") with { Method = Method.MaximumLikelihood });

        // The variance is (a + b + 20)/(a + b + 1) times the binomial's, with a + b = e.
        AssertNear(plain, fit, 0.3);
        Assert.Equal(Math.Sqrt((Math.E + 20) / (Math.E + 1)), fit.Coefficients[1].StdError / plain.Coefficients[1].StdError, 0.3);
        Assert.Contains(fit.Warnings, warning => warning.Message.Contains("overdispersed", StringComparison.Ordinal));
    }

    [Fact]
    public void A_gross_amount_is_rejected_beside_a_spike_at_zero()
    {
        var rng = new Rng(5);
        var x = Uniform(rng, 300);
        double[] y = [.. x.Select((value, row) => row % 5 < 2 ? 0 : (10 + 4 * value) * Math.Exp(0.5 * rng.NextNormal()))];
        var clean = Fit(x[..^3], y[..^3], new() { Method = Method.MaximumLikelihood });
        y.AsSpan(297).Fill(1e4);

        AssertNear(clean, Fit(x, y), 0.5);
    }

    [Fact]
    public void Poisson_on_amounts_does_not_depend_on_their_unit()
    {
        var (x, y) = Draw("gamma", 200, 6);
        y[0] = 500;
        var small = Fit(x, [.. y.Select(value => value / 1e4)], Options("poisson")).Coefficients["x"];
        var large = Fit(x, [.. y.Select(value => value * 1e4)], Options("poisson")).Coefficients["x"];

        Assert.Equal(0.5, small.Estimate, 3 * small.StdError);
        Assert.InRange(small.StdError, 0.04, 0.065);
        AssertClose([small.Estimate, small.StdError], [large.Estimate, large.StdError], 1e-3);
    }

    private static (double[] X, double[] Y) Inflated(int rows, int seed, double share)
    {
        var rng = new Rng(seed);
        var x = Uniform(rng, rows);
        return (x, Array.ConvertAll(x, value => rng.NextDouble() < share ? 0 : PoissonDistribution.Draw(Math.Exp(1.5 + 0.8 * value), rng)));
    }
}

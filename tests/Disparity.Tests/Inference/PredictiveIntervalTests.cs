using static Disparity.Tests.Samples;

namespace Disparity.Tests;

public class PredictiveIntervalTests
{
    private static readonly UnivariateDistribution[] Distributions =
    [
        PoissonDistribution.Instance,
        NegativeBinomialDistribution.Instance,
        GammaDistribution.Instance,
        new BinomialDistribution(Link.Logit),
        new ExtraZerosDistribution(NegativeBinomialDistribution.Instance, new(ParameterRole.Zeros)),
        new ExtraZerosDistribution(GammaDistribution.Instance, new(ParameterRole.Zeros)),
        new ExtraZerosDistribution(GaussianDistribution.Instance, new(ParameterRole.Zeros)),
    ];

    [Fact]
    public void The_search_finds_the_quantile_of_a_single_scenario()
    {
        var rng = new Rng(3);
        for (var i = 0; i < 3000; i++)
        {
            var distribution = Distributions[i % Distributions.Length];
            double[] eta = [12 * rng.NextDouble() - 4, 4 * rng.NextDouble() - 2.5, 2 * rng.NextNormal()];
            eta = eta[..distribution.Parameters.Count];
            var trials = distribution.IsProbability(0) ? 1 + rng.Next(200) : 1;
            var probability = Special.NormalCdf(1.5 * rng.NextNormal());
            var expected = distribution.Quantile(new(eta, trials), probability);
            var found = MixtureQuantile.Of(
                distribution, new(eta, trials), y => distribution.Cdf(new(eta, trials), y), probability,
                distribution.HasPointMass);
            var unit = distribution.Support.IsBoundedBelow ? expected : Math.Exp(eta[1]);
            Assert.Equal(expected, found, distribution.Support.IsContinuous ? 2e-3 * unit : 0);
        }
    }

    [Theory]
    [InlineData("zamount ~ x", "family=gamma;zeros=~ g", 0.95)]
    [InlineData("zsize ~ x", "zeros=~ g", 0.95)]
    [InlineData("zwide ~ x", "family=negative-binomial;zeros=~ g", 0.96)]
    [InlineData("amount ~ x", "family=gamma;link=identity", 0.9)]
    [InlineData("size ~ x", "link=log", 0.9)]
    [InlineData("size ~ a * exp(b * x)", "start=a=1, b=0", 0.9)]
    public void Intervals_cover_their_share_of_the_responses(string formula, string options, double share)
    {
        // A lower end at the zeros leaves nothing out below it.
        var rows = ModelSamples.Rows();
        var predicted = ModelSamples.Fit(formula, options).Predict(rows, IntervalKind.Prediction, level: 0.9);
        var y = rows.Values(formula.Split(' ')[0]);
        var covered = y.Zip(predicted.Values("lower"), predicted.Values("upper"))
            .Count(row => row.Second <= row.First && row.First <= row.Third);
        Assert.Equal(share, (double)covered / y.Length, 0.04);
    }

    [Fact]
    public void A_mean_that_its_link_puts_out_of_range_is_missing_and_an_interval_stops_at_the_edge()
    {
        var fit = ModelSamples.Fit("count ~ x", "family=poisson;link=identity");
        var root = -fit.Coefficients[0].Estimate / fit.Coefficients[1].Estimate;
        var predicted = fit.Predict(Table(("x", [root - 1, root + 0.01])));
        Assert.Null(predicted["estimate"][0]);
        Assert.Equal(0.0, predicted["lower"][1]);
    }

    [Fact]
    public void Amounts_under_the_poisson_family_have_no_interval()
    {
        var fit = ModelSamples.Fit("amount ~ x", "family=poisson");
        Assert.Contains("gamma",
            Assert.Throws<DisparityException>(() => fit.Predict(ModelSamples.Rows(), IntervalKind.Prediction)).Message);
    }

    [Fact]
    public void Prediction_can_be_canceled()
    {
        var fit = ModelSamples.Fit("wide ~ x", "family=negative-binomial");
        Assert.ThrowsAny<OperationCanceledException>(
            () => fit.Predict(
                ModelSamples.Rows(), IntervalKind.Prediction, PredictionScale.Response, null, new CancellationToken(true)));
    }
}

using static Disparity.Tests.Samples;

namespace Disparity.Tests;

public class ExactDistributionTests
{
    private static readonly double[] X = [-1, -0.5, 0, 0.5, 1];
    private static readonly FitOptions Counts = new() { Family = Family.Binomial, Trials = 8 };
    private static readonly ExactDistribution Binomial = ExactDistribution.Binomial(8, X.Select(x => 1 / (1 + Math.Exp(1 - 0.5 * x))));

    [Theory]
    [InlineData(-0.5)]
    [InlineData(0)]
    [InlineData(1)]
    public void Every_disparity_returns_the_true_parameters(double power)
    {
        var disparity = DisparityMeasure.PowerDivergence(power);
        AssertClose([-1, 0.5], Fit(Binomial, Counts with { Disparity = disparity }), 1e-7);
        AssertClose(
            [1, 0.3],
            Fit(ExactDistribution.Poisson(X.Select(x => Math.Exp(1 + 0.3 * x))), new() { Family = Family.Poisson, Disparity = disparity }),
            1e-6);
        AssertClose([1, 2, Math.Log(3)], Fit(ExactDistribution.Normal(X.Select(x => 1 + 2 * x), 3), new() { Disparity = disparity }), 1e-6);
    }

    [Fact]
    public void Maximum_likelihood_follows_the_contaminated_mean()
    {
        var contaminated = ExactDistribution.Binomial(8, X.Select(_ => 0.25)).Contaminate(0.2, 8);
        AssertClose([Math.Log(0.4 / 0.6), 0], Fit(contaminated, Counts with { Method = Method.MaximumLikelihood }), 1e-7);
    }

    [Fact]
    public void Disparities_resist_contamination_at_one_row()
    {
        var contaminated = Binomial.Contaminate(0.4, 8, [1]);
        AssertClose([-1, 0.5], Fit(contaminated, Counts), 0.01);
        Assert.True(Fit(contaminated, Counts with { Method = Method.MaximumLikelihood })[1] < 0.3);
    }

    [Fact]
    public void Theorem_5_1_holds_exactly_for_the_hellinger_distance()
    {
        var clean = ExactDistribution.Normal(X.Select(x => 1 + 2 * x), 1);
        AssertClose([1, 2, 0], Fit(clean.Contaminate(0.25, 1000), new() { Disparity = DisparityMeasure.Hellinger }), 1e-6);
    }

    [Theory]
    [InlineData(0.3, 0)]
    [InlineData(0.8, 20)]
    public void The_fit_follows_the_majority_of_a_single_distribution(double fraction, double mean)
    {
        var mixture = ExactDistribution.Normal([0], 1).Contaminate(fraction, 20);
        Assert.Equal(
            mean,
            Regression.FitDistribution(Table(("x", [0])), "~ 1", mixture, new() { Disparity = DisparityMeasure.Hellinger })[0].Estimate,
            1e-6);
    }

    [Fact]
    public void A_family_that_cannot_produce_the_distribution_is_refused() =>
        Assert.Contains(
            "trials", Assert.Throws<DisparityException>(() => Fit(Binomial, Counts with { Trials = 6 })).Message, StringComparison.Ordinal);

    private static double[] Fit(ExactDistribution distribution, FitOptions options) =>
        [.. Regression.FitDistribution(Table(("x", X)), "~ x", distribution, options).Select(coefficient => coefficient.Estimate)];
}

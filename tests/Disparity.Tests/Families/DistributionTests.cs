using static Disparity.Tests.Samples;

namespace Disparity.Tests;

/// <summary>Each distribution's parts must agree with its log density and with its own random draws.</summary>
public class DistributionTests
{
    private const int Draws = 20_000;

    private static readonly Dictionary<string, (ResponseDistribution Distribution, double[] Eta)> Cases = new()
    {
        ["gaussian"] = (GaussianDistribution.Instance, [0.7, -0.3]),
        ["logit"] = (new BinomialDistribution(Link.Logit), [0.6]),
        ["probit"] = (new BinomialDistribution(Link.Probit), [-0.4]),
        ["poisson"] = (PoissonDistribution.Instance, [1.3]),
        ["negative binomial"] = (NegativeBinomialDistribution.Instance, [2, -0.2]),
        ["negative binomial near poisson"] = (NegativeBinomialDistribution.Instance, [5, -2.5]),
        ["beta-binomial"] = (new BetaBinomialDistribution(LinkFunction.Logit), [0.6, -0.5]),
        ["extra zeros"] = (
            new ExtraZerosDistribution(NegativeBinomialDistribution.Instance, new(ParameterRole.Constant)), [1, -0.6, -0.4]),
        ["overdispersed extra zeros"] = (
            new ExtraZerosDistribution(PoissonDistribution.Instance, new(ParameterRole.Zeros)).Overdispersed, [1, -0.4, -0.6]),
        ["gamma"] = (GammaDistribution.Instance, [0.5, -0.8]),
        ["cloglog"] = (new RelinkedDistribution(new BinomialDistribution(Link.Logit), LinkFunction.Cloglog), [-0.4]),
        ["log binomial"] = (new RelinkedDistribution(new BinomialDistribution(Link.Logit), LinkFunction.Log), [-0.9]),
        ["inverse gamma"] = (new RelinkedDistribution(GammaDistribution.Instance, LinkFunction.Reciprocal), [1.5, -0.8]),
        ["log gaussian"] = (new RelinkedDistribution(GaussianDistribution.Instance, LinkFunction.Log), [0.5, -0.3]),
        ["root negative binomial"] = (new RelinkedDistribution(NegativeBinomialDistribution.Instance, LinkFunction.Sqrt), [30, -0.2]),
        ["ordinal"] = (new OrdinalDistribution(["a", "b", "c", "d", "e"], LinkFunction.Logit), [1, 0.8, 1.5, 3]),
        ["ordinal probit"] = (new OrdinalDistribution(["a", "b", "c"], LinkFunction.Probit), [0.3, 0.8]),
        ["ordinal cloglog"] = (new OrdinalDistribution(["a", "b", "c", "d"], LinkFunction.Cloglog), [1, 0.8, 1.5]),
        ["curve"] = (Curve("a / (1 + exp(-(x - b) / c)) + a * x^c - sqrt(b) * log(c)"), [1.5, 0.4, 0.9, -0.1]),
        ["curve of every function"] = (
            Curve("sin(a) * cos(b) + tan(a * b) * tanh(c) + atan(c) * plogis(b) + log1p(a)^2 * log2(b) * log10(c) "
                + "+ abs(b - a) * pmin(a, b) / pmax(x, c) + (b - c)^2"),
            [1.5, 0.4, 0.9, 1]),
        ["multinomial"] = (new MultinomialDistribution(["a", "b", "c"]), [0.4, -0.5]),
        ["multivariate"] = (new MultivariateNormalDistribution(["a", "b", "c"]), [1, 2, 3, 0.1, -0.2, 0.3, 0.5, -0.4, 0.8]),
        ["joint"] = (new JointDistribution(PoissonDistribution.Instance, "d", "y"), [0.5, 1, 0.7, -0.2]),
        ["nonlinear"] = (new NonlinearDistribution(new UserFunction((_, x, b) => b[0] * Math.Exp(b[1] * x[0]), null, [("a", 1), ("b", 1)])), [1.5, 0.4, -0.1]),
        ["own density"] = (
            new LogDensityDistribution(
                new(
                    (y, x, b) => MathNet.Numerics.Distributions.StudentT.PDFLn(b[0] * x[0], Math.Exp(b[1]), 9, y),
                    null,
                    [("a", 1), ("s", 0)]),
                false,
                [-3, 0, 9]),
            [1.2, 0.3]),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    public static TheoryData<string> Univariate => [.. Cases.Keys.Where(name => Cases[name].Distribution is UnivariateDistribution)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Derivatives_agree_with_finite_differences(string name)
    {
        var (distribution, eta) = Cases[name];
        const double Step = 1e-4;
        foreach (var y in Sample(name, 5))
        {
            var (score, hessian) = Derivatives(distribution, eta, y);
            for (var k = 0; k < eta.Length; k++)
            {
                double[] above = [.. eta], below = [.. eta];
                (above[k], below[k]) = (eta[k] + Step, eta[k] - Step);
                AssertClose([(distribution.LogDensity(At(above), y) - distribution.LogDensity(At(below), y)) / (2 * Step)], [score[k]], 1e-5);
                var change = Derivatives(distribution, above, y).Score.Zip(
                    Derivatives(distribution, below, y).Score, (a, b) => (a - b) / (2 * Step));
                AssertClose(change, hessian.Skip(k * eta.Length).Take(eta.Length), 1e-4);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_information_is_the_variance_of_the_score(string name)
    {
        var (distribution, eta) = Cases[name];
        var scores = Sample(name, Draws).Select(y => Derivatives(distribution, eta, y).Score).ToArray();
        var information = new double[eta.Length * eta.Length];
        distribution.Information(At(eta), information);
        for (var i = 0; i < information.Length; i++)
        {
            var (k, l) = Math.DivRem(i, eta.Length);
            var unit = Math.Sqrt(information[k * eta.Length + k] * information[l * eta.Length + l]);
            Assert.Equal(
                information[i] / unit, scores.Average(score => score[k] * score[l]) / unit, tolerance: name == "own density" ? 0.15 : 0.1);
        }
    }

    [Theory]
    [MemberData(nameof(Univariate))]
    public void Moments_and_tails_agree_with_the_draws(string name)
    {
        var (distribution, eta) = ((UnivariateDistribution)Cases[name].Distribution, Cases[name].Eta);
        var draws = Sample(name, Draws).Select(y => y[0]).ToArray();
        var (mean, spread, tolerance) = (draws.Average(), Math.Sqrt(distribution.Variance(At(eta))), 4 / Math.Sqrt(draws.Length));
        Assert.Equal(distribution.Mean(At(eta)), mean, tolerance * spread);
        Assert.Equal(1, Statistics.StandardDeviation(draws) / spread, 2 * tolerance);
        foreach (var probability in new[] { 0.1, 0.5, 0.9 })
        {
            var quantile = distribution.Quantile(At(eta), probability);
            Assert.Equal(draws.Count(y => y <= quantile) / (double)draws.Length, distribution.Cdf(At(eta), quantile), tolerance / 2);
            Assert.Equal(1, distribution.Cdf(At(eta), quantile) + distribution.Survival(At(eta), quantile), 1e-9);
            Assert.InRange(probability, distribution.Cdf(At(eta), quantile - 1e-3), distribution.Cdf(At(eta), quantile) + 1e-9);
        }
    }

    private static NonlinearDistribution Curve(string text) =>
        new(new FormulaCurve(new(FormulaParser.Parse(text).Right, "a=1, b=1, c=1")));

    private static Site At(double[] eta) => new(eta, 7, new[] { 0.8 });

    private static (double[] Score, double[] Hessian) Derivatives(ResponseDistribution distribution, double[] eta, double[] y)
    {
        double[] score = new double[eta.Length], hessian = new double[eta.Length * eta.Length];
        distribution.Derivatives(At(eta), y, score, hessian);
        return (score, hessian);
    }

    private static IEnumerable<double[]> Sample(string name, int count)
    {
        var (rng, (distribution, eta)) = (new Rng(5), Cases[name]);

        // Each draw from a user's density tabulates it anew.
        for (var i = 0; i < (distribution is LogDensityDistribution ? Math.Min(count, 2000) : count); i++)
        {
            var y = new double[distribution.IsContinuous.Count];
            distribution.Sample(At(eta), rng, y);
            yield return y;
        }
    }
}

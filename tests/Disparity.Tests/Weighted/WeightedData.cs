using Microsoft.Data.Analysis;
using static Disparity.Tests.Samples;

namespace Disparity.Tests;

/// <summary>Data in each family of the weighted method, with the linear predictor 1 + x/2.</summary>
internal static class WeightedData
{
    public static TheoryData<string> Families => ["gaussian", "binomial", "probit", "poisson", "negative-binomial", "gamma"];

    public static FitOptions Options(string family) => family is "binomial" or "probit"
        ? new() { Family = Family.Binomial, Trials = 20, Link = family == "probit" ? Link.Probit : Link.Logit }
        : new() { Family = Family.BuiltIn.Single(candidate => candidate.Name == family) };

    public static (double[] X, double[] Y) Draw(string family, int rows, int seed)
    {
        var rng = new Rng(seed);
        UnivariateDistribution distribution = family switch
        {
            "gaussian" => GaussianDistribution.Instance,
            "poisson" => PoissonDistribution.Instance,
            "negative-binomial" => NegativeBinomialDistribution.Instance,
            "gamma" => GammaDistribution.Instance,
            _ => new BinomialDistribution(Options(family).Link.Value),
        };
        var x = Uniform(rng, rows);
        return (x, Array.ConvertAll(x, value => distribution.Sample(new Site([1 + value / 2, Math.Log(0.4)], 20), rng)));
    }

    /// <summary>A response that the family's clean rows come nowhere near.</summary>
    public static double Outlier(string family, double size) => family is "binomial" or "probit" ? 0 : size;

    public static RegressionFit Fit(double[] x, double[] y, FitOptions options = null) => Regression.Fit(Frame(x, y), "y ~ x", options);

    public static DataFrame Frame(double[] x, double[] y) => Table(("x", x), ("y", y));

    /// <summary>Asserts that each coefficient is within so many of the reference's standard errors.</summary>
    public static void AssertNear(RegressionFit reference, RegressionFit fit, double errors) =>
        Assert.All(
            reference.Coefficients.Zip(fit.Coefficients),
            pair => Assert.Equal(pair.First.Estimate, pair.Second.Estimate, errors * pair.First.StdError));
}

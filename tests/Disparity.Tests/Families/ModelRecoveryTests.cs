using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;
using static Disparity.Tests.Samples;

namespace Disparity.Tests;

/// <summary>
/// With links, zeros, ordered levels and curves, the default withstands outliers that break maximum likelihood.
/// </summary>
public class ModelRecoveryTests
{
    private const int Rows = 500;
    private const int Outliers = 40;

    private static readonly Dictionary<string, Scenario> Scenarios = new()
    {
        ["link=log"] = new([1, 0.8], (x, rng) => Math.Exp(1 + 0.8 * x) + 0.4 * rng.NextNormal(), 15),
        ["link=inverse"] = new([0.5, 0.2], (x, rng) => 1 / (0.5 + 0.2 * x) + 0.2 * rng.NextNormal(), 9),
        ["family=binomial;trials=20;link=cloglog"] = new(
            [-1.5, 0.7], (x, rng) => Binomial.Sample(rng, 1 - Math.Exp(-Math.Exp(0.7 * x - 1.5)), 20), 20),
        ["family=binomial;trials=20;link=log"] = new(
            [-1.5, 0.6], (x, rng) => Binomial.Sample(rng, Math.Exp(0.6 * x - 1.5), 20), 20),
        ["family=poisson;link=identity"] = new([6, 4], (x, rng) => Poisson.Sample(rng, 6 + 4 * x), 60),
        ["family=negative-binomial;link=sqrt"] = new(
            [3, 1], (x, rng) => Poisson.Sample(rng, (3 + x) * (3 + x) * Gamma.Sample(rng, 6, 6)), 200),
        ["family=gamma;link=inverse"] = new([0.5, 0.3], (x, rng) => Gamma.Sample(rng, 9, 9) / (0.5 + 0.3 * x), 60),
        ["family=gamma;link=identity"] = new([4, 3], (x, rng) => Gamma.Sample(rng, 9, 9) * (4 + 3 * x), 80),
        ["family=poisson;zeros=~ x"] = new(
            [1.5, 0.5, -0.5, 1], WithZeros((x, rng) => Poisson.Sample(rng, Math.Exp(1.5 + 0.5 * x))), 60),
        ["family=negative-binomial;zeros=~ x"] = new(
            [2, 0.5, -0.5, 1],
            WithZeros((x, rng) => Poisson.Sample(rng, Math.Exp(2 + 0.5 * x) * Gamma.Sample(rng, 5, 5))), 300),
        ["family=gamma;zeros=~ x"] = new(
            [1, 0.5, -0.5, 1], WithZeros((x, rng) => Math.Exp(1 + 0.5 * x) * Gamma.Sample(rng, 9, 9)), 60),
        ["zeros=~ x"] = new([8, 2, -0.5, 1], WithZeros((x, rng) => 8 + 2 * x + rng.NextNormal()), 30),
        ["family=ordinal"] = new(
            [10, -5, -2, 1], (x, rng) => Level(10 * x + Logistic.Sample(rng, 0, 1), [-5, -2, 1]), 3, Below: -0.7),
        ["family=ordinal;link=probit"] = new(
            [4, -2, 0, 1], (x, rng) => Level(4 * x + rng.NextNormal(), [-2, 0, 1]), 3, Below: -0.7),
        ["start=a=1, b=0.1"] = new(
            [3, 0.8], (x, rng) => 3 * Math.Exp(0.8 * x) + 0.5 * rng.NextNormal(), 15, "y ~ a * exp(b * x)"),
    };

    public static TheoryData<string> Names => [.. Scenarios.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_default_fits_as_if_the_outliers_were_not_there(string options)
    {
        var scenario = Scenarios[options];
        var data = Generate(scenario);
        var best = Regression.Fit(data.Head(Rows), scenario.Formula, ModelSamples.Options(options));
        var robust = Regression.Fit(data, scenario.Formula, ModelSamples.Options(options, method: null));
        double Distance(IEnumerable<double> estimates) =>
            best.Coefficients.Zip(estimates, (row, estimate) => Math.Abs(row.Estimate - estimate) / row.StdError).Max();

        Assert.Equal(Method.Weighted, robust.Method);
        Assert.InRange(Distance(scenario.Truth), 0, 3);
        Assert.InRange(Distance(robust.Estimates()), 0, 1);
        Assert.InRange(Distance(robust.Refit(Method.MaximumLikelihood).Estimates()), 5, double.MaxValue);
        Assert.All(robust.Coefficients.Zip(best.Coefficients),
            pair => Assert.Equal(1, pair.First.StdError / pair.Second.StdError, 0.25));
        Assert.InRange(robust.Outliers.Count(row => row <= Rows), 0, 1);
        Assert.InRange(robust.Outliers.Count(row => row > Rows), 0.75 * Outliers, Outliers);
    }

    [Fact]
    public void Overdispersed_counts_with_extra_zeros_are_not_taken_for_outliers()
    {
        var draw = WithZeros((x, rng) => Poisson.Sample(rng, Math.Exp(2.5 + 0.5 * x) * Gamma.Sample(rng, 2, 2)));
        var data = Generate(new([], draw, 0)).Head(Rows);
        var fit = Regression.Fit(data, "y ~ x", ModelSamples.Options("family=poisson;zeros=~ x", method: null));
        Assert.All(fit.Coefficients.Zip([2.5, 0.5]),
            pair => Assert.Equal(pair.Second, pair.First.Estimate, 3 * pair.First.StdError));
        Assert.InRange(fit.Solution.RowWeights.Count(weight => weight < 0.5), 0, 3);
        Assert.Contains(fit.Warnings, warning => warning.Message.Contains("overdispersed"));
    }

    [Fact]
    public void The_default_fits_a_curve_whose_least_squares_run_off()
    {
        double[] x = [.. Enumerable.Range(1, 40)];
        var data = Table(
            ("x", x), ("y", x.Select(value => value > 36 ? 200 : 10 * value / (5 + value) + 0.1 * Math.Sin(value))));
        RegressionFit Fit(Method? method) =>
            Regression.Fit(data, "y ~ a * x / (exp(b) + x)", ModelSamples.Options("start=a=8, b=1", method));
        AssertClose([10, Math.Log(5)], Fit(null).Estimates()[..2], 0.02);
        Assert.Contains("default method", Assert.Throws<DisparityException>(() => Fit(Method.MaximumLikelihood)).Message);
    }

    private static double Level(double latent, double[] thresholds) => thresholds.Count(threshold => latent > threshold);

    private static Func<double, Rng, double> WithZeros(Func<double, Rng, double> draw) =>
        (x, rng) => rng.NextDouble() < 1 / (1 + Math.Exp(0.5 - x)) ? 0 : draw(x, rng);

    /// <summary>The sound rows, then the outliers.</summary>
    private static DataFrame Generate(Scenario scenario)
    {
        var rng = new Rng(7);
        double[] x = [.. Uniform(rng, Rows), .. Uniform(rng, Outliers).Select(u => (u + 1) * (scenario.Below + 1) / 2 - 1)];
        return Table(("x", x), ("y", x.Select((value, row) => row < Rows ? scenario.Draw(value, rng) : scenario.Outlier)));
    }

    private sealed record Scenario(
        double[] Truth, Func<double, Rng, double> Draw, double Outlier, string Formula = "y ~ x", double Below = 1);
}

using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;
using static Disparity.Tests.Samples;

namespace Disparity.Tests;

/// <summary>
/// The paper's estimator recovers each model's parameters, and keeps them when a tenth of the rows are outliers that break maximum
/// likelihood.
/// </summary>
public class RecoveryTests
{
    private static readonly Dictionary<string, Scenario> Scenarios = new()
    {
        ["gaussian"] = new(new(), [1, 2, 0], (x, rng) => [1 + 2 * x + rng.NextNormal()], [12]),
        ["heteroscedastic"] = new(
            new() { Scale = "~ x" }, [1, 2, -0.5, 0.6], (x, rng) => [1 + 2 * x + Math.Exp(0.6 * x - 0.5) * rng.NextNormal()], [12]),
        ["logit"] = new(
            new() { Family = Family.Binomial, Trials = 20 },
            [-1, 0.8],
            (x, rng) => [Binomial.Sample(rng, 1 / (1 + Math.Exp(1 - 0.8 * x)), 20)],
            [20]),
        ["probit"] = new(
            new() { Family = Family.Binomial, Trials = 20, Link = Link.Probit },
            [-0.7, 0.5],
            (x, rng) => [Binomial.Sample(rng, Normal.CDF(0, 1, 0.5 * x - 0.7), 20)],
            [20]),
        ["poisson"] = new(new() { Family = Family.Poisson }, [1, 0.7], (x, rng) => [Poisson.Sample(rng, Math.Exp(1 + 0.7 * x))], [40]),
        ["negative binomial"] = new(
            new() { Family = Family.NegativeBinomial },
            [1.2, 0.5, Math.Log(0.5)],
            (x, rng) => [Poisson.Sample(rng, Math.Exp(1.2 + 0.5 * x) * Gamma.Sample(rng, 4, 4))],
            [90]),
        ["gamma"] = new(
            new() { Family = Family.Gamma },
            [1, 0.5, Math.Log(1.0 / 3)],
            (x, rng) => [Math.Exp(1 + 0.5 * x) * Gamma.Sample(rng, 9, 9)],
            [30]),
        ["multivariate normal"] = new(
            new() { Family = Family.MultivariateNormal }, [1, 2, -1, 1, 0.5, 0, 0],
            (x, rng) => rng.NextNormal() is var first ? [1 + 2 * x + first, -1 + x + 0.5 * first + rng.NextNormal()] : [], [9, -9]),
        ["joint"] = new(
            new() { Family = Family.Joint }, [0, 1, 1, 2, 1.5, 0],
            (x, rng) => Bernoulli.Sample(rng, 1 / (1 + Math.Exp(-x))) is var d ? [d, 1 + 2 * x + 1.5 * d + rng.NextNormal()] : [], [0, 14]),
        ["nonlinear"] = new(
            new() { Family = Family.Nonlinear((x, b) => b[0] * Math.Exp(b[1] * x[0]), [("a", 1), ("b", 0.1)]) }, [3, 0.8, Math.Log(0.5)],
            (x, rng) => [3 * Math.Exp(0.8 * x) + 0.5 * rng.NextNormal()], [15]),
        ["own density"] = new(
            new()
            {
                Family = Family.FromLogDensity(
                    (y, x, b) => Logistic.PDFLn(b[0] + b[1] * x[0], Math.Exp(b[2]), y), [("a", 0), ("b", 0), ("log s", 0)]),
            },
            [1, 2, Math.Log(0.5)], (x, rng) => [1 + 2 * x + Logistic.Sample(rng, 0, 0.5)], [25]),
    };

    public static TheoryData<string> Names => [.. Scenarios.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Recovers_the_parameters_with_or_without_outliers(string name)
    {
        var scenario = Scenarios[name];
        var formula = scenario.Outlier.Length == 1 ? "y0 ~ x" : "cbind(y0, y1) ~ x";
        var (clean, dirty) = (Generate(scenario, 0), Generate(scenario, 0.1));
        RegressionFit Fit(DataFrame data, Method method) => Regression.Fit(data, formula, scenario.Options with { Method = method });
        var efficient = Fit(clean, Method.MaximumLikelihood);
        double[] errors = [.. efficient.Coefficients.Concat(efficient.LogScale).Select(coefficient => coefficient.StdError)];

        // The largest miss beyond what sampling explains.
        double Miss(RegressionFit fit) => fit.Estimates().Select((estimate, k) => Math.Abs(estimate - scenario.Truth[k]) - 3 * errors[k]).Max();

        const double SmoothingBias = 0.15;
        Assert.InRange(Miss(efficient), double.MinValue, 0);
        Assert.InRange(
            Miss(Fit(clean, efficient.Model.Distribution.IsContinuous.Contains(true) ? Method.Centered : Method.Uncentered)),
            double.MinValue,
            SmoothingBias);
        Assert.InRange(Miss(Fit(dirty, Method.Uncentered)), double.MinValue, SmoothingBias);
        Assert.InRange(Miss(Fit(dirty, Method.MaximumLikelihood)), SmoothingBias, double.MaxValue);
    }

    [Fact]
    public void A_multinomial_table_resists_one_wild_cell()
    {
        // Counts in exact proportion to log odds of −x and −2x against the first level, with a rare cell swollen.
        var cells = (from x in new double[] { 0, 1, 2, 3 } from level in new double[] { 0, 1, 2 } select (x, level)).ToArray();
        var counts = cells.Select(
            cell => Math.Round(3000 * Math.Exp(-cell.level * cell.x) / (1 + Math.Exp(-cell.x) + Math.Exp(-2 * cell.x)))).ToArray();
        double[] Fit(Method? method) => Regression.Fit(
            Table(("x", cells.Select(cell => cell.x)), ("level", cells.Select(cell => cell.level)), ("n", counts)),
            "level ~ x",
            new() { Family = Family.Multinomial, Weights = "n", Method = method, ConditioningBandwidth = method is null ? 0.05 : null }).Estimates();

        AssertClose([0, -1, 0, -2], Fit(null), 0.01);
        counts[^1] = 150;

        // The model gives the cell some probability, so its influence is bounded rather than nil.
        Assert.InRange((Fit(null)[3] + 2) / (Fit(Method.MaximumLikelihood)[3] + 2), 0, 0.5);
    }

    [Theory]
    [InlineData(Method.Centered)]
    [InlineData(Method.Uncentered)]
    [InlineData(Method.Homoscedastic)]
    [InlineData(Method.Marginal)]
    public void With_no_covariates_it_is_the_classical_estimate_of_location(Method method)
    {
        var rng = new Rng(3);
        var y = Enumerable.Range(0, 400).Select(i => i < 40 ? 30 : 5 + 2 * rng.NextNormal()).ToArray();
        var fit = Regression.Fit(Table(("y", y)), "y ~ 1", new() { Method = method });
        Assert.Equal(y.Skip(40).Average(), fit.Coefficients[0].Estimate, 0.05);
        Assert.InRange(Math.Exp(fit.LogScale[0].Estimate), 1.9, 2.5);
    }

    private static DataFrame Generate(Scenario scenario, double share)
    {
        var rng = new Rng(11);
        var x = Uniform(rng, scenario.Outlier.Length > 1 ? 400 : 600);
        var rows = x.Select((value, i) => scenario.Draw(value, rng) is var y && i < share * x.Length ? scenario.Outlier : y).ToArray();
        return Table([("x", x), .. scenario.Outlier.Select((_, k) => (k == 0 ? "y0" : "y1", rows.Select(row => row[k])))]);
    }

    private sealed record Scenario(FitOptions Options, double[] Truth, Func<double, Rng, double[]> Draw, double[] Outlier);
}

using Disparity.Data;
using static Disparity.Tests.Samples;

namespace Disparity.Tests;

/// <summary>Combinations that make no sense, or that the data cannot support, must say what to use instead.</summary>
public class MisuseTests
{
    private static readonly Dictionary<string, (string Formula, FitOptions Options, string Expected)> Refusals = new()
    {
        ["centering a binary response"] = ("hit ~ x1", new() { Family = Family.Binomial, Method = Method.Centered }, "Use the uncentered method"),
        ["huber for counts"] = ("count ~ x1", new() { Family = Family.Poisson, Method = Method.Huber }, "Gaussian models"),
        ["a bandwidth for ml"] = ("y ~ x1", new() { Method = Method.MaximumLikelihood, ResponseBandwidth = 1 }, "no use for response-bandwidth"),
        ["a negative bandwidth"] = ("y ~ x1", new() { Method = Method.Centered, CenteringBandwidth = -1 }, "positive number"),
        ["an unknown covariate"] = ("y ~ x1", new() { Method = Method.Centered, CenterOn = ["x2"] }, "Choose from: x1"),
        ["trials for a Gaussian"] = ("y ~ x1", new() { Trials = 8 }, "binomial family"),
        ["too few trials"] = ("hits ~ x1", new() { Family = Family.Binomial, Trials = 5 }, "8 successes"),
        ["counts without trials"] = ("hits ~ x1", new() { Family = Family.Binomial }, "trials option"),
        ["fractional counts"] = ("spread ~ x1", new() { Family = Family.NegativeBinomial }, "in row 1"),
        ["amounts for a kernel"] = ("abs(spread) ~ x1", new() { Family = Family.Poisson, Method = Method.Uncentered }, "whole counts"),
        ["a scale for a Poisson"] = ("count ~ x1", new() { Family = Family.Poisson, Scale = "~ x1" }, "negative-binomial"),
        ["two responses for a Gaussian"] = ("cbind(y, spread) ~ x1", new(), "multivariate-normal"),
        ["precisions in a kernel"] = ("y ~ x1", new() { Method = Method.Centered, Weights = "hits" }, "scale formula"),
        ["an unnormalized density"] = (
            "spread ~ x1",
            new() { Family = Family.FromLogDensity((y, _, b) => -Math.Pow(y - b[0], 2) / 2, [("m", 0)]) },
            "integrates to 2.51"),
        ["a wrong gradient"] = (
            "y ~ x1",
            new() { Family = Family.Nonlinear((x, b) => b[0] * x[0], [("a", 1)], (_, _, gradient) => gradient[0] = 5) },
            "derivative in 'a'"),
        ["a missing term"] = ("y ~ x1", new() { Family = Family.Nonlinear((x, b) => b[0] * x[1], [("a", 1)]) }, "1 terms and 1 parameters"),
    };

    public static TheoryData<string> Names => [.. Refusals.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Is_refused_with_a_remedy(string name)
    {
        var (formula, options, expected) = Refusals[name];
        Assert.Contains(
            expected,
            Assert.Throws<DisparityException>(() => Regression.Fit(Simulated(), formula, options)).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_cell_with_one_row_is_named()
    {
        var data = Line(30, 1);
        data.Columns.Add(Table(("g", Enumerable.Range(0, 30).Select(i => i == 4 ? 1.0 : 0)))["g"]);
        AssertWarns(Regression.Fit(data, "y ~ x + g", new() { Method = Method.Centered }), WarningKind.SparseData, "g = 1 has 1");
    }

    [Fact]
    public void Too_many_continuous_covariates_are_pointed_out() =>
        AssertWarns(
            Regression.Fit(Datasets.Wood(), "y ~ .", new() { Method = Method.Uncentered }),
            WarningKind.SparseData,
            "5 continuous covariates");

    [Fact]
    public void A_covariate_in_neither_set_is_named() =>
        AssertWarns(Regression.Fit(Line(30, 1), "y ~ x", new() { Method = Method.Uncentered, ConditionOn = [] }), WarningKind.PoorFit, "'x'");

    [Fact]
    public void Outliers_that_wreck_the_smooth_mean_are_pointed_out() =>
        AssertWarns(Regression.Fit(Line(40, 1, 6, 35), "y ~ x", new() { Method = Method.Centered }), WarningKind.PoorFit, "smooth mean");

    [Theory]
    [InlineData(Method.MaximumLikelihood)]
    [InlineData(Method.Uncentered)]
    public void Separation_is_reported_even_where_smoothing_hides_it(Method method)
    {
        var data = Table(("x", Enumerable.Range(0, 20).Select(i => (double)i)), ("y", Enumerable.Range(0, 20).Select(i => i < 10 ? 0.0 : 1)));
        AssertWarns(Regression.Fit(data, "y ~ x", new() { Family = Family.Binomial, Method = method }), WarningKind.Separation, "separated");
    }

    private static void AssertWarns(RegressionFit fit, WarningKind kind, string text) =>
        Assert.Contains(fit.Warnings, warning => warning.Kind == kind && warning.Message.Contains(text, StringComparison.Ordinal));
}

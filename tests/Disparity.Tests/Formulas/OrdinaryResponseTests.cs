using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

/// <summary>Responses and exposures as people record them.</summary>
public class OrdinaryResponseTests
{
    [Theory]
    [InlineData("s / m", "m", null)]
    [InlineData("round(s / m, 2)", "m", null)]
    [InlineData("s / m", null, "m")]
    [InlineData("round(s / m, 15) * m", null, "m")]
    [InlineData("round(s / m, 3) * m", null, "m")]
    [InlineData("cbind(round(s / m, 7) * m, (1 - round(s / m, 7)) * m)", null, null)]
    public void Proportions_with_their_totals_are_the_counts(string response, string? weights, string? trials)
    {
        var expected = Regression.Fit(Mixed(), "cbind(s, m - s) ~ x", new() { Family = Family.Binomial });
        var options = new FitOptions { Family = Family.Binomial, Weights = weights, Trials = Column(trials) };

        var fit = Regression.Fit(Mixed(), $"{response} ~ x", options);

        Assert.Equal(
            expected.Coefficients.ToDataFrame().NumbersIn("estimate", "stdError"),
            fit.Coefficients.ToDataFrame().NumbersIn("estimate", "stdError"));
    }

    [Theory]
    [InlineData("s / m", "w", null, "no whole number of successes")]
    [InlineData("s / m", null, null, "trials")]
    [InlineData("s + 0.4", null, "m", "whole numbers")]
    public void Fractions_that_are_no_counts_are_refused(string response, string? weights, string? trials, string cause) => AssertRefused(
        () => Regression.Fit(
            Mixed(), $"{response} ~ x", new() { Family = Family.Binomial, Weights = weights, Trials = Column(trials) }),
        cause);

    [Fact]
    public void An_exposure_without_its_log_is_named()
    {
        var poisson = new FitOptions { Family = Family.Poisson, Method = Method.MaximumLikelihood };
        static bool Names(FitWarning warning) => warning.Message.Contains("offset(log(", StringComparison.Ordinal);

        AssertRefused(() => Regression.Fit(Mixed(), "count ~ x + offset(1000 * w)", poisson), "offset(log(1000 * w))");
        Assert.Contains(Regression.Fit(Mixed(), "count ~ x", poisson with { Offset = "m" }).Warnings, Names);
        Assert.DoesNotContain(Regression.Fit(Mixed(), "count ~ x + offset(log(1000 * w))", poisson).Warnings, Names);
        Assert.DoesNotContain(Regression.Fit(Mixed(), "count ~ offset(0.4 * x)", poisson).Warnings, Names);
    }

    [Fact]
    public void Too_few_rows_are_traced_to_their_cause()
    {
        var data = new DataFrame(
            Numbers("y", 1, 3, 2, 5), Numbers("x", 1, double.NaN, double.NaN, 2), Texts("when", "Q1 20", "Q2 20", "Q3 20", "Q4 20"));

        AssertRefused(() => Regression.Fit(data, "y ~ when"), "when is a factor with 4 levels");
        AssertRefused(() => Regression.Fit(data, "y ~ x"), "2 missing in 'x'");
        AssertRefused(() => Regression.Fit(data, "y ~ 1", new() { Subset = "y > 4" }), "subset leaves out 3 rows");
    }

    private static Trials? Column(string? name) => name is null ? default(Trials?) : name;
}

using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

/// <summary>Rows that look unusable but are not, and rows that look wrong but are only empty.</summary>
public class KeptRowTests
{
    private const string InLogs = "y ~ lo + (hi - lo) / (1 + exp(b * (log(dose) - log(e))))";

    [Theory]
    [InlineData(Method.MaximumLikelihood, 1)]
    [InlineData(Method.MaximumLikelihood, -1)]
    [InlineData(Method.Weighted, 1)]
    public void A_curve_keeps_the_zero_doses(Method method, int direction)
    {
        var options = new FitOptions { Method = method, Start = direction > 0 ? "lo=5,hi=100,b=1,e=1" : "lo=100,hi=5,b=-1,e=1" };
        var byPowers = Regression.Fit(
            Doses(), "y ~ lo + (hi - lo) / (1 + (dose / e)^b)", options with { Start = "lo=5,hi=100,b=1,e=1" });

        var fit = Regression.Fit(Doses(), InLogs, options);

        var saved = SavedCases.Load(SavedCases.Json(fit));
        var control = byPowers.Predict(Doses().Head(1)).NumbersIn("estimate", "upper");
        Assert.Equal(28, fit.Observations);
        AssertClose([byPowers.Coefficients["e"].Upper], [fit.Coefficients["e"].Upper], 1e-3);
        AssertClose(control, saved.Predict(Doses().Head(1)).NumbersIn("estimate", "upper"), 1e-3);
        AssertClose(control[..1], [saved.PointPredictor<Treated>().Predict(new(0))!.Value], 1e-3);
        Assert.All(fit.Diagnostics().NumbersIn("leverage", "fitted"), value => Assert.True(double.IsFinite(value)));
    }

    [Fact]
    public void A_curve_that_is_infinite_there_drops_them()
    {
        var fit = Regression.Fit(Doses(), "y ~ a + b * log(dose)", new() { Start = "a=50,b=0" });

        Assert.Equal(4, fit.DroppedRows);
        Assert.Null(fit.PointPredictor<Treated>().Predict(new(0)));
    }

    [Theory]
    [InlineData("cbind(s, n - s) ~ x", null)]
    [InlineData("s ~ x", "n")]
    public void A_binomial_row_with_no_trials_is_dropped(string formula, string? trials)
    {
        var data = new DataFrame(Numbers("x", 1, 2, 3, 4, 5), Numbers("s", 2, 4, 5, 9, 0), Numbers("n", 10, 10, 9, 12, 0));
        var options = new FitOptions { Family = Family.Binomial, Trials = trials is null ? default(Trials?) : trials };

        var fit = Regression.Fit(data, formula, options);

        Assert.Equal(Regression.Fit(data.Head(4), formula, options).Coefficients["x"].Upper, fit.Coefficients["x"].Upper);
        Assert.Contains(fit.Warnings, warning => warning.Message.Contains("(row 5): 1 with no trials", StringComparison.Ordinal));
        Assert.Equal([false, false, false, false, true], fit.Screen(data).NumbersIn("pValue").Select(double.IsNaN));
    }

    [Fact]
    public void Successes_without_trials_are_still_refused() => AssertRefused(
        () => Regression.Fit(
            new(Numbers("s", 2, 4, 1), Numbers("n", 10, 10, 0)), "s ~ 1", new() { Family = Family.Binomial, Trials = "n" }),
        "in 0 trials");

    [Fact]
    public void Two_measurements_of_zero_are_kept() => Assert.Equal(
        3, ModelFrame.Build(
            new(Numbers("a", 0, 1, 2), Numbers("b", 0, 3, 1)), "cbind(a, b) ~ 1", new() { Family = Family.MultivariateNormal }).Count);

    private static DataFrame Doses()
    {
        double[] doses = [.. Parse("0 0.03 0.1 0.3 1 3 10").SelectMany(dose => Enumerable.Repeat(dose, 4))];
        return new(
            Numbers("dose", doses), Numbers("y", doses.Select((dose, i) => 5 + 95 / (1 + Math.Pow(dose, 1.3)) + 2 * Math.Sin(i * i))));
    }

    private sealed record Treated(double Dose);
}

using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class PilotDriftTests
{
    [Fact]
    public void A_slope_that_smoothing_flattens_is_named_before_and_after_the_bootstrap()
    {
        var data = CleanData.Draw("gamma", 200, 1);
        data["y"] = Numbers("y", data.NumbersIn("y").Zip(data.NumbersIn("x"), (y, x) => y * Math.Exp(1.6 * x)));

        var fit = Regression.Fit(data, "y ~ x", new() { Family = Family.Gamma, Method = Method.Centered });

        var unsmoothed = Regression.Fit(data, "y ~ x", new() { Family = Family.Gamma }).Coefficients["x"].Estimate;
        Assert.Equal(2, unsmoothed, 0.1);
        foreach (var warnings in new[] { fit.Warnings, fit.Bootstrap(10).Warnings })
        {
            var message = warnings.Single(warning => warning.Kind == WarningKind.SmoothingBias).Message;
            Assert.Contains("'x' is", message, StringComparison.Ordinal);
            Assert.Contains(FormattableString.Invariant($"from the {unsmoothed:G4} of"), message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_flattened_slope_of_the_scale_is_named()
    {
        var data = CleanData.Draw("gaussian", 200, 1);
        data["y"] = Numbers("y", data.NumbersIn("z").Zip(data.NumbersIn("x"), (error, x) => x + error * Math.Exp(2 * x)));

        var fit = Regression.Fit(data, "y ~ x", new() { Scale = "~ x", Method = Method.Centered });

        Assert.Contains(fit.Warnings, warning => warning.Message.Contains("'log scale:x' is", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("gaussian", Method.Centered)]
    [InlineData("gaussian", Method.Marginal)]
    public void A_fit_with_little_bias_draws_no_such_warning(string family, Method method) => Assert.DoesNotContain(
        Enumerable.Range(0, 10).SelectMany(
            seed => Regression.Fit(CleanData.Draw(family, 60, seed), "y ~ x", CleanData.Options(family, method)).Warnings),
        warning => warning.Message.Contains("strongly:", StringComparison.Ordinal));
}

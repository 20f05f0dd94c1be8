using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class RoundingTests
{
    [Theory]
    [InlineData(Method.Weighted)]
    [InlineData(Method.MaximumLikelihood)]
    public void An_exact_fit_gives_idle_terms_exactly_zero_and_keeps_small_ones(Method method)
    {
        foreach (var seed in Enumerable.Range(0, 5))
        {
            var data = CleanData.Draw("gaussian", 30, seed);
            double[] Estimates(string formula) =>
                [.. Regression.Fit(data, formula, new() { Method = method }).Coefficients.Select(term => term.Estimate)];

            Assert.Equal([0, 0], Estimates("I(5 + 0 * y) ~ x + z")[1..]);
            Assert.Equal(1e-12, Estimates("I(5 + 1e-12 * x + 0 * y) ~ x + z")[1], 1e-14);
        }
    }

    [Theory]
    [InlineData("gaussian", 1e200)]
    [InlineData("poisson", 1e-200)]
    public void A_standard_error_follows_its_covariate_into_extreme_units(string family, double unit)
    {
        var (data, options) = (CleanData.Draw(family, 40, 1), CleanData.Options(family, Method.Weighted));
        var expected = Regression.Fit(data, "y ~ x", options).Coefficients["x"].StdError;
        data["x"] = Numbers("x", data.NumbersIn("x").Select(x => x * unit));

        Assert.Equal(expected, unit * Regression.Fit(data, "y ~ x", options).Coefficients["x"].StdError, 1e-6);
    }

    [Theory]
    [InlineData("1e-200", true)]
    [InlineData("1e200", true)]
    [InlineData("1e100", false)]
    public void A_response_whose_variance_is_no_double_draws_a_warning(string unit, bool warns) => Assert.Equal(
        warns,
        Regression.Fit(CleanData.Draw("gaussian", 40, 1), $"I(y * {unit}) ~ x").Warnings
            .Any(warning => warning.Message.Contains("units", StringComparison.Ordinal)));
}

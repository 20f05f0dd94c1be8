using Disparity.Data;
using Microsoft.Data.Analysis;
using static Disparity.Tests.Samples;

namespace Disparity.Tests;

/// <summary>Tables on which two features of the default, each sound alone, can go wrong together.</summary>
public class FeaturePairTests
{
    [Theory]
    [InlineData("c ~ x + g")]
    [InlineData("c ~ x | g")]
    public void Extra_zeros_are_kept_beside_absorbed_levels(string formula)
    {
        var data = Read("zeros_101_levels");
        var poisson = new FitOptions { Family = Family.Poisson };

        var fit = Regression.Fit(data, formula, poisson);

        Assert.NotNull(fit.Model.Levels);
        Assert.Contains(fit.Warnings, warning => warning.Message.Contains("The zeros were kept", StringComparison.Ordinal));
        var plain = Regression.Fit(data, formula, poisson with { Method = Method.MaximumLikelihood });
        Assert.Equal(plain.Coefficients["x"].Estimate, fit.Coefficients["x"].Estimate, 0.2 * fit.Coefficients["x"].StdError);
    }

    [Fact]
    public void The_errors_of_a_curve_with_a_found_spread_do_not_depend_on_the_origin()
    {
        var data = Read("growth_years");
        var centered = Regression.Fit(data, "output ~ exp(a + b * (year - 2000))", new() { Start = "a=5, b=0.055" });

        var fit = Regression.Fit(data, "output ~ exp(a + b * year)", new() { Start = "a=-105, b=0.055" });

        Assert.NotNull(fit.Spread);
        Assert.Equal(1, fit.Coefficients["b"].StdError / centered.Coefficients["b"].StdError, 0.01);
    }

    [Fact]
    public void A_level_with_a_scale_of_its_own_keeps_its_majority_in_any_order()
    {
        var data = Read("aligned_faults");
        var options = new FitOptions { Scale = "~ g" };

        var fit = Regression.Fit(data, "y ~ x + g", options);

        Assert.InRange(fit.Coefficients["g"].Estimate, 0, 2);
        Assert.InRange(fit.LogScale[1].Estimate, -2, 2);
        AssertClose(fit.Estimates(), Regression.Fit(data.OrderBy("x"), "y ~ x + g", options).Estimates(), 1e-3);
    }

    [Fact]
    public void A_rare_outcome_after_a_bar_is_the_linear_probability_model()
    {
        const string Formula = "quit ~ policy | person + wave";
        var data = Read("rare_binary");

        var fit = Regression.Fit(data, Formula);

        Assert.False(fit.IsExact);
        AssertClose(Regression.Fit(data, Formula, new() { Method = Method.MaximumLikelihood }).Estimates(), fit.Estimates(), 1e-6);
    }

    [Fact]
    public void A_constant_scale_after_a_bar_turns_the_search_for_a_spread_off()
    {
        var data = new Panels(100, 6) { Widening = 0.5 }.Draw(1);

        Assert.NotNull(Regression.Fit(data, "y ~ x | firm").Spread);
        var fit = Regression.Fit(data, "y ~ x | firm", new() { Scale = "~ 1" });
        Assert.Null(fit.Spread);
        Assert.Equal(2, fit.Coefficients["x"].Estimate, 3 * fit.Coefficients["x"].StdError);
    }

    [Fact]
    public void A_rival_that_is_not_named_cannot_multiply_a_standard_error()
    {
        var soil = Datasets.Phosphorus();
        var spoiled = Table(("inorg", soil.Values("inorg")), ("plant", soil.Values("plant").Select((y, row) => row < 13 ? y + 200 : y)));
        var kept = Regression.Fit(spoiled.Head(13), "plant ~ inorg", new() { Method = Method.MaximumLikelihood });

        var fit = Regression.Fit(spoiled, "plant ~ inorg");

        Assert.InRange(fit.Coefficients["inorg"].StdError / kept.Coefficients["inorg"].StdError, 0.8, 2.2);
    }

    private static DataFrame Read(string name) => DataFile.Read(Path.Combine(AppContext.BaseDirectory, "Files", "Field", name + ".csv"));
}

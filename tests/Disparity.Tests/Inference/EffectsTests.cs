using Microsoft.Data.Analysis;
using static Disparity.Tests.Answers;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class EffectsTests
{
    private static readonly string[] Estimates = ["estimate", "stdError", "lower", "upper"];
    private static readonly string[] Tests = [.. Estimates, "statistic", "pValue"];
    private static readonly EffectOptions OnLink = new() { PredictionScale = PredictionScale.Link };

    [Fact]
    public void Means_and_their_differences_are_those_of_emmeans()
    {
        var effects = Linear.Effects("g");

        AssertAsInR("linear.means", effects.Estimates.NumbersIn(Estimates));
        AssertAsInR("linear.pairs", effects.Differences.NumbersIn(Tests));
        Assert.Equal(["a", "b", "c"], effects.Estimates.TextsIn("g"));
        Assert.Equal(["a - b", "a - c", "b - c"], effects.Differences.TextsIn("contrast"));
    }

    [Fact]
    public void Each_group_is_adjusted_on_its_own()
    {
        var effects = Linear.Effects("g", new() { Within = ["h"] });

        AssertAsInR("linear.within", effects.Estimates.NumbersIn(Estimates));
        AssertAsInR("linear.withinPairs", effects.Differences.NumbersIn(Tests));
        AssertAsInR("linear.cells", Linear.Effects("g:h").Estimates.NumbersIn(Estimates));
        Assert.Equal(["u", "u", "u", "v", "v", "v"], effects.Differences.TextsIn("h"));
    }

    [Fact]
    public void Slopes_are_those_of_emtrends()
    {
        var slopes = Linear.Effects("x", new() { Within = ["g"] });

        AssertAsInR("linear.slopes", slopes.Estimates.NumbersIn(Tests));
        AssertAsInR("linear.slopePairs", slopes.Differences.NumbersIn(Tests));
        AssertAsInR("linear.slope", Linear.Effects("x").Estimates.NumbersIn(Tests));
    }

    [Fact]
    public void A_link_gives_two_scales_and_ratios()
    {
        var onLink = Logistic.Effects("g", OnLink);
        var onResponse = Logistic.Effects("g");
        var slopes = Logistic.Effects("x", new() { Within = ["h"] });

        AssertAsInR("logistic.link", onLink.Estimates.NumbersIn(Estimates));
        AssertAsInR("logistic.ratioPairs", onLink.Differences.NumbersIn("ratio", "ratioLower", "ratioUpper"));
        AssertAsInR("logistic.response", onResponse.Estimates.NumbersIn(Estimates));
        AssertAsInR("logistic.responsePairs", onResponse.Differences.NumbersIn(Tests), 1e-5);
        AssertAsInR("logistic.slopes", slopes.Estimates.NumbersIn("estimate"));
        AssertAsInR("logistic.slopeErrors", slopes.Estimates.NumbersIn("stdError"), 1e-5);
        AssertAsInR("poisson.response", Poisson.Effects("g").Estimates.NumbersIn(Estimates));
    }

    [Fact]
    public void Averages_over_the_rows_are_means_of_predictions()
    {
        var overRows = new EffectOptions { Over = EffectAverage.Rows };

        AssertAsInR("logistic.rows", Logistic.Effects("g", overRows).Estimates.NumbersIn("estimate"));
        AssertAsInR(
            "logistic.rowSlopes", Logistic.Effects("x", overRows with { Within = ["h"] }).Estimates.NumbersIn("estimate"));
    }

    [Fact]
    public void A_categorical_response_has_a_probability_for_each_level()
    {
        var effects = Ml("grade ~ g + x", new() { Family = Family.Multinomial }).Effects("g");

        AssertAsInR("multinomial.means", effects.Estimates.NumbersIn("estimate", "stdError"), 1e-4);
        Assert.Equal(["p", "q", "r"], effects.Estimates.TextsIn("response").Distinct());
    }

    [Fact]
    public void Ordered_responses_extra_zeros_and_other_links_agree_with_emmeans()
    {
        static double[] Means(string formula, FitOptions options) =>
            Ml(formula, options).Effects("g").Estimates.NumbersIn("estimate", "stdError");

        // R's errors come from the observed information.
        AssertAsInR("ordinal.means", Means("grade ~ g + x", new() { Family = Family.Ordinal }), 1e-3);
        AssertAsInR("zeros.means", Means("visits ~ g + h + x", new() { Family = Family.Poisson, Zeros = "~ x" }), 1e-3);
        AssertAsInR("inverse.means", Means("amount ~ g + x", new() { Family = Family.Gamma, Link = Link.Inverse }), 1e-5);
    }

    [Fact]
    public void A_curve_has_the_slope_of_its_formula()
    {
        var fit = Ml("amount ~ a * exp(b * x)", OptionCatalog.Fit.Apply(new(), name => name == "start" ? "a=1,b=0.2" : null));
        var a = fit.Coefficients["a"].Estimate;
        var b = fit.Coefficients["b"].Estimate;
        var x = Answers.Data.NumbersIn("x").Average();
        var linearized = fit.Contrasts(
            FormattableString.Invariant($"{b * Math.Exp(b * x)} * a + {a * Math.Exp(b * x) * (1 + b * x)} * b"));

        AssertClose(
            [a * b * Math.Exp(b * x), linearized[0].StdError], fit.Effects("x").Estimates.NumbersIn("estimate", "stdError"), 1e-5);
    }

    [Fact]
    public void Clusters_widen_an_effect_as_they_do_its_coefficient()
    {
        var fit = Ml("y ~ h + x", OptionCatalog.Fit.Apply(new(), name => name == "cluster" ? "count" : null));
        var level = fit.Coefficients["hv"];

        AssertClose(
            [-level.Upper, -level.Lower, level.PValue], fit.Effects("h").Differences.NumbersIn("lower", "upper", "pValue"), 1e-6);
        Assert.NotEqual(Ml("y ~ h + x").Coefficients["hv"].StdError, level.StdError, 1e-4);
    }

    [Fact]
    public void An_interval_that_reaches_the_end_of_a_link_ends_with_it()
    {
        Assert.Equal((0.25, double.PositiveInfinity), LinkFunction.Reciprocal.Interval(1, 3));
        Assert.Equal((0.25, 0.5), LinkFunction.Reciprocal.Interval(3, 1));
        Assert.Equal((0, 16), LinkFunction.Sqrt.Interval(1, 3));
    }

    [Fact]
    public void A_discounted_row_does_not_move_the_point_where_covariates_are_held()
    {
        var spoiled = Answers.Data.Clone();
        spoiled["x"][0] = 1e6;
        var expected = Regression.Fit(Answers.Data, "y ~ g + x").Effects("g").Estimates.NumbersIn("estimate");

        Samples.AssertClose(expected, Regression.Fit(spoiled, "y ~ g + x").Effects("g").Estimates.NumbersIn("estimate"), 0.03);
    }

    [Theory]
    [InlineData(1e-9, 0)]
    [InlineData(1e9, 0)]
    [InlineData(1, 1e6)]
    [InlineData(1, -3)]
    public void A_straight_line_has_its_coefficient_as_slope_in_any_units(double unit, double origin)
    {
        var x = Answers.Data.NumbersIn("x").Select(value => origin + unit * value);
        var fit = Regression.Fit(new(Numbers("x", x), Answers.Data["y"].Clone()), "y ~ x");
        var slope = fit.Coefficients["x"];

        AssertClose([slope.Estimate, slope.StdError], fit.Effects("x").Estimates.NumbersIn("estimate", "stdError"), 1e-5);
    }

    [Fact]
    public void Levels_come_in_the_order_of_the_formula()
    {
        Assert.Equal(["c", "a", "b"], Ml("y ~ factor(g, c('c', 'a', 'b'))").Effects("g").Estimates.TextsIn("g"));
        Assert.Equal(["1", "2", "3"], Ml("y ~ C(w)").Effects("C(w)").Estimates.TextsIn("w"));
    }

    [Fact]
    public void An_empty_cell_has_no_mean_and_says_so()
    {
        var rows = Enumerable.Range(0, 150).Where(row => (Answers.Data["g"][row], Answers.Data["h"][row]) is not ("c", "v"));
        var effects = Regression.Fit(Answers.Data[rows], "y ~ g * h").Effects("g");

        Assert.Equal([false, false, true], effects.Estimates.NumbersIn("estimate").Select(double.IsNaN));
        Assert.Equal([false, true, true], effects.Differences.NumbersIn("pValue").Select(double.IsNaN));
        Assert.Contains(effects.Warnings, warning => warning.Message.StartsWith("1 of the 3 effects", StringComparison.Ordinal));
    }

    [Fact]
    public void Holm_is_that_of_p_adjust() =>
        AssertClose([0.09, 0.04, double.NaN, 0.09, 0.9], EffectSet.Holm([0.04, 0.01, double.NaN, 0.03, 0.9]));

    [Theory]
    [InlineData("y ~ g + x", "gg", null, "Did you mean 'g'?")]
    [InlineData("y ~ g + x", "y", null, "not a covariate")]
    [InlineData("y ~ 1", "", null, "Add it to the formula")]
    [InlineData("y ~ g * x", "g:x", null, "--within")]
    [InlineData("y ~ g + x", "g", "x", "C(x)")]
    [InlineData("y ~ g + x", "g", "g", "its own levels")]
    [InlineData("y ~ log(x)", "log(x)", null, "Write 'x'")]
    [InlineData("y ~ I(x > 2)", "x", null, "no slope")]
    public void Misuse_is_refused(string formula, string of, string? within, string remedy) =>
        AssertRefused(() => Ml(formula).Effects(of, new() { Within = within is null ? [] : [within] }), remedy);

    [Fact]
    public void A_grid_too_large_is_refused_and_the_rows_still_work()
    {
        var rng = new Rng(1);
        var data = new DataFrame(Enumerable.Range(0, 21).Select(j =>
            Numbers(j == 0 ? "y" : FormattableString.Invariant($"d{j}"),
                Samples.Uniform(rng, 80).Select(u => j == 0 ? u : Math.Sign(u)))));
        var fit = Regression.Fit(data, "y ~ .", new() { Method = Method.MaximumLikelihood });

        AssertRefused(() => fit.Effects("d1"), "--over rows");
        var difference = fit.Effects("d1", new() { Over = EffectAverage.Rows }).Differences;
        AssertClose([-2 * fit.Coefficients["d1"].Estimate], difference.NumbersIn("estimate"));
    }
}

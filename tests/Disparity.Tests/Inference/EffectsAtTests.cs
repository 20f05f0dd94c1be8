using Microsoft.Data.Analysis;
using static Disparity.Tests.Answers;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

/// <summary>Effects at chosen values, and slopes beside steps.</summary>
public class EffectsAtTests
{
    private static readonly DataFrame Years = YearlyRates();

    [Fact]
    public void Slopes_at_chosen_values_are_derivatives_and_are_compared()
    {
        var fit = Ml("y ~ x + I(x^2) + g");
        var slopes = fit.Effects("x", new() { At = "x = 2, 4.5" });
        var expected = fit.Contrasts("x + 4 * I(x^2)", "x + 9 * I(x^2)", "-5 * I(x^2)").ToDataFrame();

        AssertClose(expected.NumbersIn("estimate"), slopes.Estimates.NumbersIn("estimate").Concat(slopes.Differences.NumbersIn("estimate")), 1e-6);
        AssertClose(expected.NumbersIn("stdError")[..2], slopes.Estimates.NumbersIn("stdError"), 1e-6);
        Assert.Equal(["2", "4.5"], slopes.Estimates.TextsIn("x"));
        Assert.Equal("Slope of y in x, at x = 2, 4.5", slopes.ToString());
    }

    [Fact]
    public void Over_rows_every_row_is_given_the_values()
    {
        var moved = Answers.Data.Clone();
        moved["x"] = Numbers("x", Enumerable.Repeat(3.0, 150));
        moved["h"] = Texts("h", Enumerable.Repeat("v", 150));
        moved["g"] = Texts("g", Enumerable.Repeat("c", 150));
        var fit = Ml("yes ~ g + h + x + w", new() { Family = Family.Binomial });
        var means = fit.Effects("g", new() { At = "x=3; h='v', g=c", Over = EffectAverage.Rows }).Estimates;

        AssertClose([fit.Predict(moved).NumbersIn("estimate").Average()], means.NumbersIn("estimate"));
    }

    [Fact]
    public void Dates_are_read_and_values_beyond_the_data_are_warned_of()
    {
        var fit = Regression.Fit(Years, "rate ~ day * site", new() { Method = Method.MaximumLikelihood });
        var rows = new DataFrame(
            new PrimitiveDataFrameColumn<DateTime>("day", [new DateTime(2012, 3, 1), new DateTime(2012, 3, 1)]), Texts("site", "a", "b"));
        var within = fit.Effects("site", new() { At = "day=2012-03-01" });

        AssertClose(fit.Predict(rows).NumbersIn("estimate", "stdError"), within.Estimates.NumbersIn("estimate", "stdError"));
        Assert.Equal(fit.Warnings, within.Warnings);
        Assert.Contains("do not reach day = 2030-01", fit.Effects("site", new() { At = "day=2012-01,2030-01" }).Warnings[^1].Message);
    }

    [Theory]
    [InlineData("", "needs a column")]
    [InlineData("21", "needs a column")]
    [InlineData("x=", "holds numbers")]
    [InlineData("x=1:3", "holds numbers")]
    [InlineData("x=NaN", "holds numbers")]
    [InlineData("xx=1", "Did you mean 'x'?")]
    [InlineData("h=w", "has no level 'w'")]
    [InlineData("g:h=1", "one column")]
    public void Values_that_cannot_be_read_are_refused(string at, string remedy) =>
        AssertRefused(() => Linear.Effects("g", new() { At = at }), remedy);

    [Theory]
    [InlineData("I(year >= 2015)")]
    [InlineData("I(year > 2015)")]
    [InlineData("I(year == 2015)")]
    [InlineData("sign(year - 2015)")]
    [InlineData("floor(year / 5)")]
    [InlineData("round(year / 2)")]
    [InlineData("I(year %/% 3)")]
    [InlineData("C(floor((year - 2008) / 4))")]
    [InlineData("C(ceiling((year - 2022) / 4))")]
    [InlineData("ifelse(year < 2015, 'before', 'after') * site")]
    [InlineData("I(year %in% c(2010, 2015))")]
    [InlineData("offset(3 * (year >= 2015))")]
    public void A_slope_takes_in_no_jump(string step)
    {
        var fit = Regression.Fit(Years, "rate ~ year + " + step, new() { Method = Method.MaximumLikelihood });
        var slope = fit.Coefficients["year"];

        Assert.All(Enum.GetValues<EffectAverage>(), over => AssertClose(
            [slope.Estimate, slope.StdError],
            fit.Effects("year", new() { Over = over }).Estimates.NumbersIn("estimate", "stdError"),
            1e-5));
    }

    [Theory]
    [InlineData("year * I(year >= 2015)", "year + year:I(year >= 2015)TRUE")]
    [InlineData("year * I(year > 2015)", "year")]
    [InlineData("year + pmax(year - 2015, 0)", "year + pmax(year - 2015, 0)")]
    [InlineData("year + I(year%%5)", "year + I(year%%5)")]
    public void At_a_step_the_slope_is_that_of_the_rows_own_side(string terms, string slope)
    {
        var fit = Regression.Fit(Years, "rate ~ " + terms, new() { Method = Method.MaximumLikelihood });

        AssertClose(
            fit.Contrasts(slope).ToDataFrame().NumbersIn("estimate", "stdError"),
            fit.Effects("year", new() { At = "year=2015" }).Estimates.NumbersIn("estimate", "stdError"),
            1e-5);
    }

    [Fact]
    public void A_trend_over_working_days_steps_into_no_weekend()
    {
        var rng = new Rng(2);
        DateTime[] days = [.. Enumerable.Range(0, 64).Where(day => day % 7 < 5).Select(day => new DateTime(2024, 1, 1).AddDays(day))];
        var data = new DataFrame(
            new PrimitiveDataFrameColumn<DateTime>("day", days),
            Numbers("y", [.. days.Select(day => day.DayOfYear + (int)day.DayOfWeek + rng.NextNormal())]));
        var fit = Regression.Fit(data, "y ~ day + weekday(day) + month(day)", new() { Method = Method.MaximumLikelihood });

        Assert.All(Enum.GetValues<EffectAverage>(), over => AssertClose(
            [fit.Coefficients["day"].Estimate], fit.Effects("day", new() { Over = over }).Estimates.NumbersIn("estimate"), 1e-5));
    }

    [Fact]
    public void A_turning_point_has_a_slope_and_a_vertical_tangent_has_none()
    {
        var fit = Regression.Fit(Years, "rate ~ year + I((year - 2015)^2) + sqrt(year - 2008)", new() { Method = Method.MaximumLikelihood });
        var slopes = fit.Effects("year", new() { At = "year=2015,2008" }).Estimates.NumbersIn("estimate");

        AssertClose([fit.Coefficients[1].Estimate + fit.Coefficients[3].Estimate / Math.Sqrt(28), double.NaN], slopes, 1e-6);
    }

    /// <summary>Four rows in each year from 2008 to 2022, so that the mean year lies on the step of 2015.</summary>
    private static DataFrame YearlyRates()
    {
        var rng = new Rng(1);
        int[] years = [.. Enumerable.Range(0, 60).Select(row => 2008 + row / 4)];
        return new(
            Numbers("year", years.Select(year => (double)year)),
            new PrimitiveDataFrameColumn<DateTime>("day", years.Select(year => new DateTime(year, 1, 1))),
            Texts("site", years.Select((_, row) => row % 2 == 0 ? "a" : "b")),
            Numbers("rate", [.. years.Select(year => 0.5 * (year - 2000) + (year >= 2015 ? 4 : 0) + rng.NextNormal())]));
    }
}

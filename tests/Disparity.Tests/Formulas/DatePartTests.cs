using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class DatePartTests
{
    // A Wednesday, a Thursday, a Sunday and a Monday.
    private static readonly DataFrame Days = new(
        new DateTimeDataFrameColumn(
            "day", [new DateTime(1969, 12, 31, 23, 59, 59), new(2024, 2, 29), new(2023, 12, 31), new(2024, 1, 1)]),
        Numbers("y", 1, 2, 3, 5));

    [Theory]
    [InlineData("year(day)", "1969 2024 2023 2024")]
    [InlineData("as.numeric(month(day))", "12 2 12 1")]
    [InlineData("I(weekday(day) + 0)", "3 4 7 1")]
    [InlineData("sqrt(month(day)^2)", "12 2 12 1")]
    [InlineData("I(month(day) == 12)", "1 0 1 0")]
    [InlineData("I(month(day) == 'February')", "0 1 0 0")]
    [InlineData("I(weekday(day) >= 6)", "0 0 1 0")]
    [InlineData("I(weekday(day) %in% c('Monday', 7))", "0 0 1 1")]
    public void The_parts_are_those_of_the_calendar(string term, string expected) =>
        Assert.Equal(Parse(expected), ModelFrame.Build(Days, $"y ~ {term}", new()).Mean.Matrix.Column(1));

    [Fact]
    public void Months_and_weekdays_are_factors_in_their_own_order() => Assert.Equal(
        ["(Intercept)", "month(day)February", "month(day)December",
            "weekday(day)Wednesday", "weekday(day)Thursday", "weekday(day)Sunday"],
        ModelFrame.Build(Days, "y ~ month(day) + weekday(day)", new()).Mean.ColumnNames);

    [Fact]
    public void A_saved_fit_predicts_from_new_dates()
    {
        var rows = Enumerable.Range(0, 800).Select(i => new DateOnly(2020, 1, 1).AddDays(i))
            .Select(day => new { day, y = 2.0 * day.Year + (day.DayOfWeek == DayOfWeek.Sunday ? 5 : 0) + day.Month % 3 });
        var fit = Regression.FitRecords(
            rows, "y ~ year(day) + weekday(day) | month(day)", new() { Method = Method.MaximumLikelihood });
        var saved = SavedCases.Load(SavedCases.Json(fit));
        var sunday = new Dated(new(2030, 5, 5));

        AssertClose(
            [4067, 4067], [saved.PredictRecords([sunday]).NumbersIn("estimate")[0], saved.PointPredictor<Dated>().Predict(sunday)!.Value]);
    }

    [Fact]
    public void Numbers_are_no_dates() =>
        AssertRefused(() => Build("y ~ year(x)", Numbers("x", 1, 2), Numbers("y", 1, 2)), "needs a column of dates");

    private sealed record Dated(DateOnly Day);
}

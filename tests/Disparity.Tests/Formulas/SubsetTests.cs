using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class SubsetTests
{
    private static readonly DataFrame Small = new(
        Numbers("y", 1, 2, double.NaN, 4, double.NaN, 6, 7),
        Numbers("k", 1, 1, 1, double.NaN, 0, 0, 1),
        Numbers("w", 1, 1, 1, 1, -1, -1, 1),
        new DateTimeDataFrameColumn("day", Enumerable.Range(1, 7).Select(day => new DateTime(2024, 1, day))));

    [Fact]
    public void The_fit_and_its_row_numbers_are_those_of_R()
    {
        var fit = Regression.Fit(Mixed(), "y ~ x + a", new() { Method = Method.MaximumLikelihood, Subset = "z > -0.5 & a != 'mid'" });

        AssertClose(FromR("chosen.table"), fit.Coefficients.ToDataFrame().NumbersIn("estimate", "stdError"));
        Assert.Equal(FromR("chosen.rows"), fit.Diagnostics().NumbersIn("row"));
        Assert.Empty(fit.Warnings);
    }

    [Theory]
    [InlineData("k == 1", 1, 2, 7)]
    [InlineData("k == 1 || y > 3 && w > 0", 1, 2, 4, 7)]
    [InlineData("is.na(k) | y == 1", 1, 4)]
    [InlineData("day < '2024-01-03' | day == '2024-01-07'", 1, 2, 7)]
    public void Rows_outside_it_are_not_even_checked(string subset, params int[] rows)
    {
        var frame = ModelFrame.Build(Small, "y ~ 1", new() { Subset = subset, Weights = "w" });

        Assert.Equal(rows, Enumerable.Range(0, frame.Count).Select(frame.RowNumber));
    }

    [Fact]
    public void Only_its_own_rows_count_as_dropped() => Assert.Contains(
        "2 of 5 rows were dropped for missing or unusable values (rows 3, 4)",
        Assert.Single(ModelFrame.Build(Small, "y ~ 1", new() { Subset = "k == 1" }).Warnings).Message);

    [Fact]
    public void Groups_outside_it_are_left_out()
    {
        var groups = Regression.FitBy(Mixed(), "y ~ x", "a", new() { Subset = "a != 'low'" });

        Assert.Equal(["mid", "high"], groups.Select(group => group.Group));
        Assert.Equal([3, 6], groups[1].Fit!.Diagnostics().NumbersIn("row")[..2]);
    }

    [Theory]
    [InlineData("x", "true or false")]
    [InlineData("y ~ x", "must be a condition")]
    [InlineData(" ", "must be a condition")]
    [InlineData("a = 'low'", "'=='")]
    [InlineData("a == 'lwo'", "Did you mean 'low'?")]
    [InlineData("x > 100", "No row is in the subset")]
    [InlineData("xx > 1", "no column 'xx'")]
    public void Misuse_is_refused(string subset, string cause) =>
        AssertRefused(() => Regression.Fit(Mixed(), "y ~ x", new() { Subset = subset }), cause);
}

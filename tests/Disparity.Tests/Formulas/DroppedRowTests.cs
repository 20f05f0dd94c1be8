using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class DroppedRowTests
{
    private static readonly DataFrameColumn Y = Numbers("y", 1, 2, 3, 4, 5, 6);

    [Fact]
    public void Missing_infinite_and_undefined_values_drop_their_rows_and_are_counted()
    {
        var frame = Build("y ~ log(x)", Y, Numbers("x", double.NaN, 2, 0, -1, double.PositiveInfinity, 3));

        Assert.Equal((2, 4), (frame.Count, frame.DroppedRows));
        Assert.Equal([2, 6], Enumerable.Range(0, 2).Select(frame.RowNumber));
        Assert.Equal([2, 6], frame.Responses[0].Values);
        Assert.Equal(
            "4 of 6 rows were dropped for missing or unusable values (rows 1, 3, 4, 5): "
            + "1 missing in 'x', 1 infinite in 'x', 1 undefined in log(x), 1 infinite in log(x).",
            Assert.Single(frame.Warnings).Message);
    }

    [Fact]
    public void Huge_values_whose_sum_overflows_are_kept() =>
        Assert.Equal(6, Build("y ~ x", Y, Numbers("x", 1e308, 1e308, 1e308, 1, 2, 3)).Count);

    [Fact]
    public void A_product_that_overflows_is_refused() =>
        AssertRefused(() => Build("y ~ x:z", Y, Numbers("x", 1, 1e200, 3, 4, 5, 6), Numbers("z", 1, 1e200, 3, 4, 5, 6)), "x:z", "row 2");

    [Fact]
    public void A_summary_is_taken_once_so_that_dropping_does_not_cascade() =>
        Assert.Equal(5, Build("y ~ log(x - min(x))", Y, Numbers("x", 1, 2, 3, 4, 5, 6)).Count);

    [Fact]
    public void A_level_seen_only_in_dropped_rows_is_gone()
    {
        var frame = Build("y ~ g + sqrt(x)", Y, Texts("g", "a", "b", "c", "b", "c", " "), Numbers("x", -1, 2, 3, 4, 5, 6));

        Assert.Equal(["(Intercept)", "gc", "sqrt(x)"], frame.Mean.ColumnNames);
        AssertRefused(() => frame.ReadCovariates(new(Texts("g", "b", "a"), Numbers("x", 1, 1))), "'g' is 'a' in row 2", "'b', 'c'");
    }

    [Fact]
    public void A_factor_with_one_level_left_is_refused() =>
        AssertRefused(() => Build("y ~ g", Y, Texts("g", "a", "a", "a", "a", "a", null)), "g is 'a' in every row");

    [Fact]
    public void No_rows_at_all_is_refused()
    {
        AssertRefused(() => Build("y ~ log(-y)", Y), "No row is left", "6 undefined in log(-y)");
        AssertRefused(() => Build("y ~ 1", Numbers("y")), "no rows");
    }

    [Fact]
    public void Weights_of_zero_drop_their_rows_and_negative_ones_are_refused()
    {
        var options = new FitOptions { Weights = "w", Labels = "id" };
        var id = Texts("id", "p", "q", "r", null, "t", "u");
        var frame = ModelFrame.Build(new(Y, id, Numbers("w", 1, 0, 2, 3, double.NaN, 4)), "y ~ 1", options);

        Assert.Equal([1, 2, 3, 4], frame.Weights);
        Assert.Equal(["p", "r", "4", "u"], Enumerable.Range(0, 4).Select(frame.RowLabel));
        AssertRefused(() => ModelFrame.Build(new(Y, id, Numbers("w", 1, 1, -2, 1, 1, 1)), "y ~ 1", options), "-2 in row 3");
    }

    [Fact]
    public void Part_of_a_table_keeps_the_row_numbers_of_the_whole()
    {
        var frame = Build("y ~ .", Numbers("y", 1, double.NaN, 3), new RowNumberColumn("n", [10, 20, 30]));

        Assert.Equal((30, "30", 1), (frame.RowNumber(1), frame.RowLabel(1), frame.Mean.Matrix.Columns));
    }
}

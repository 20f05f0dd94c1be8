using Disparity.Data;
using Microsoft.Data.Analysis;

namespace Disparity.Reporting.Tests;

public class DescribeTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1e12)]
    public void Numbers_have_the_summaries_of_R_at_any_offset(double offset)
    {
        // summary(x) and sd(x), with x <- c(1, 2, 4, 7, 11, 16, 22, 60, NA)
        double?[] x = [22, 1, null, 60, 2, 4, 7, 11, 16];
        DataFrameRow row = Describe(new DoubleDataFrameColumn("x", x.Select(value => value + offset)));
        Assert.Equal([8L, 1L, 8], new[] { row["count"], row["missing"], row["distinct"] });
        Assert.Equal(
            [1, 3.5, 9, 17.5, 60, 15.375], "min q1 median q3 max mean".Split(' ').Select(name => (double)row[name] - offset),
            (expected, actual) => Math.Abs(expected - actual) < 1e-3);
        Assert.Equal(Math.Sqrt((4531 - 123 * 123 / 8.0) / 7), (double)row["sd"], 1e-9);
    }

    [Fact]
    public void Levels_come_commonest_first_and_blanks_are_missing()
    {
        DataFrameRow row = Describe(new StringDataFrameColumn("g", ["b", "c", " ", "c", null, "a"]));
        Assert.Equal(["c (2), a (1), b (1)", 2L, null], new[] { row["commonest"], row["missing"], row["median"] });
    }

    [Fact]
    public void Dates_are_summarized_as_dates()
    {
        DataFrameRow row = Describe(new DateTimeDataFrameColumn("day", new[] { 30, 1, 4, 9 }.Select(day => new DateTime(2024, 5, day))));
        Assert.Equal(["2024-05-01", "2024-05-06", "2024-05-30", null], new[] { row["earliest"], row["medianDate"], row["latest"], row["mean"] });
    }

    [Fact]
    public void Infinite_values_are_left_out_with_a_warning()
    {
        TableDescription description = new DataFrame(new DoubleDataFrameColumn("x", [1, 3, double.NegativeInfinity, double.NaN])).Describe();
        Assert.Equal(2.0, description.ToDataFrame()["mean"][0]);
        Assert.Contains("1 infinite value", description.ToString());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void Columns_without_a_value_are_all_missing(int rows)
    {
        TableDescription description = new DataFrame(
            new DoubleDataFrameColumn("x", rows), new StringDataFrameColumn("g", rows), new DateTimeDataFrameColumn("day", rows)).Describe();
        Assert.All(description.ToDataFrame().Rows, row => Assert.Equal([(long)rows, null], new[] { row["missing"], row["median"] }));
        Assert.DoesNotContain("NaN", description.ToReport().ToHtml());
    }

    [Fact]
    public void A_column_that_no_formula_can_use_is_described_with_the_reason()
    {
        string text = "y,x\n" + string.Concat(Enumerable.Range(1, 30).Select(i => $"{i},{(i == 7 ? "broken" : $"{i}.5")}\n"));
        using var file = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text));
        DataFrame data = DataFile.Load(file, "a.csv", new(), default).Data;
        Assert.Contains("broken", Assert.Single(data.Describe().Warnings));
        Assert.Contains("broken", Assert.Single(Charts.Data(data).Json().Texts("layout.meta.warnings")));
    }

    private static DataFrameRow Describe(DataFrameColumn column) => new DataFrame(column).Describe().ToDataFrame().Rows[0];
}

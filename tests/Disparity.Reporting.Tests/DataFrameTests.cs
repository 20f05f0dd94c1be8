using Microsoft.Data.Analysis;

namespace Disparity.Reporting.Tests;

public class DataFrameTests
{
    private static DataFrame Mixed() => new(
        new DoubleDataFrameColumn("x", new double?[] { 0.5, null, double.NaN }),
        new SingleDataFrameColumn("f", [0.1f, 2, 3]),
        new Int64DataFrameColumn("id", [9007199254740993, -2, 3]),
        new BooleanDataFrameColumn("ok", [true, false, true]),
        new DateTimeDataFrameColumn("day", [new(2020, 1, 31), new(2020, 2, 1, 8, 30, 0), new DateTime(2021, 1, 1)]),
        new StringDataFrameColumn("name", ["a", null, "say \"b\", c"]));

    [Fact]
    public void The_view_shows_types_missing_counts_and_exact_values()
    {
        string[] lines = [.. Mixed().ToReport().ToText().Split('\n')
            .Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)))];
        Assert.Equal("number, 2 missing number integer Boolean date text, 1 missing", lines[1]);
        Assert.Equal("1 0.5 0.1 9007199254740993 true 2020-01-31 a", lines[3]);
        Assert.Equal("2 NA 2.0 -2 false 2020-02-01 08:30:00 NA", lines[4]);
        Assert.Contains("3 rows, 6 columns", lines);
    }

    [Fact]
    public void A_long_table_shows_its_head_and_tail()
    {
        Report view = new DataFrame(new DoubleDataFrameColumn("x", Enumerable.Range(0, 1_000_000).Select(i => i + 0.5))).ToReport();
        Assert.Matches(@"(?s) 5 +4\.5\n +\.\.\..* 999996 +999995\.5.*1000000 +999999\.5\n\n1,000,000 rows", view.ToText());
        Assert.InRange(view.ToHtml().Length, 1, 5000);
    }

    [Fact]
    public void An_empty_table_says_so() => Assert.Contains("0 rows, 0 columns", new DataFrame().ToReport().ToHtml());

    [Fact]
    public void Csv_keeps_every_value() => Assert.Equal(
        """"
        x,f,id,ok,day,name
        0.5,0.1,9007199254740993,true,2020-01-31,a
        ,2,-2,false,2020-02-01 08:30:00,
        ,3,3,true,2021-01-01,"say ""b"", c"

        """",
        Mixed().ToCsv());

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+x", "'+x")]
    [InlineData("-x", "'-x")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("  =1", "'  =1")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("a=1", "a=1")]
    public void Csv_text_is_never_a_formula(string text, string field) =>
        Assert.Equal(
            $"{(field.Contains(' ') ? $"\"{field}\"" : field)}\n{field}\n", // A lone name with spaces is quoted, to read back as one.
            new DataFrame(new StringDataFrameColumn(text, [text])).ToCsv());

    [Fact]
    public void A_lone_missing_value_keeps_its_row() =>
        Assert.Equal("x\n\"\"\n-1\n", new DataFrame(new DoubleDataFrameColumn("x", [double.NaN, -1])).ToCsv());
}

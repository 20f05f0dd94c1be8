namespace Disparity.Data.Tests;

/// <summary>The formats in which East Asian and Thai versions of Excel show dates.</summary>
public class LocalDateTests
{
    private static readonly byte[] Dated =
        Workbook.Of(("Data", [["day", "y"], [new DateTime(2024, 1, 31), 1], [new DateTime(2024, 2, 1, 12, 0, 0), 2]]));

    [Theory]
    [InlineData(27)]
    [InlineData(31)]
    [InlineData(34)]
    [InlineData(57)]
    [InlineData(71)]
    public void A_built_in_format_gives_dates(int id) =>
        Assert.Equal("2024-01-31|2024-02-01 12:00:00", Days(WithFormat(Dated, id)));

    [Theory]
    [InlineData("[$-411]ggge&quot;年&quot;m&quot;月&quot;d&quot;日&quot;;@", "2024-01-31|2024-02-01 12:00:00")]
    [InlineData("[$-404]e/m/d", "2024-01-31|2024-02-01 12:00:00")]
    [InlineData("[DBNum1][$-804]yyyy年m月d日", "2024-01-31|2024-02-01 12:00:00")]
    [InlineData("0.0&quot; md&quot;", "45322|45323.5")]
    public void A_written_format_gives_what_it_shows(string codes, string expected) => Assert.Equal(
        expected,
        Days(WithFormat(Dated, 170).Edited(
            "styles", "<cellXfs>", $"<numFmts><numFmt numFmtId=\"170\" formatCode=\"{codes}\"/></numFmts><cellXfs>")));

    [Fact]
    public void A_workbook_may_count_from_1904() => Assert.Equal(
        "2028-02-01|2028-02-02 12:00:00",
            Days(WithFormat(Dated, 31).Edited("workbook", "<sheets>", "<workbookPr date1904=\"1\"/><sheets>")));

    [Theory]
    [InlineData(32)]
    [InlineData(55)]
    public void Times_count_days(int id) =>
        Assert.Equal("0.25|0.5", Days(WithFormat(Workbook.Of(("Data", [["day", "y"], [(0.25, 14), 1], [(0.5, 14), 2]])), id)));

    private static byte[] WithFormat(byte[] workbook, int id) => workbook.Edited("styles", "numFmtId=\"14\"", $"numFmtId=\"{id}\"");

    private static string Days(byte[] workbook) => Sample.Show(Sample.Load(workbook).Data["day"]);
}

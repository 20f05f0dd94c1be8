using System.Globalization;

namespace Disparity.Reporting.Tests;

public class ReportTests
{
    private static Report Sample() => new Report("Soil")
        .AddFacts(("Rows", "18"), ("Absent", null), ("Method", "weighted"))
        .AddTable(new ReportTable().AddText("Term", ["a", "long name", "c"]).AddNumbers("Value", [-1234.5, 2.5, 0.00125]))
        .AddWarning("Look out.");

    [Fact]
    public void Text_aligns_numbers_on_the_point() => Assert.Equal(
        """
        Soil
        ====

        Rows:    18
        Method:  weighted

        Term             Value
        ---------  -----------
        a          -1234.500
        long name      2.500
        c              0.00125

        Warning: Look out.

        """,
        Sample().ToText());

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void Output_ignores_the_culture(string culture)
    {
        string expected = Sample().ToText() + Sample().ToPage();
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        Assert.Equal(expected, Sample().ToText() + Sample().ToPage());
    }

    [Fact]
    public void Control_characters_do_not_reach_the_terminal()
    {
        string text = new Report().AddTable(new ReportTable().AddText("a", ["\u001b[31mred", "two\nlines"])).ToText();
        Assert.Equal("a\n---------\n?[31mred\ntwo lines\n", text);
    }

    [Fact]
    public void Wide_letters_take_two_places() =>
        Assert.Equal(
            "a     b\n----  -\n東京  1\n", new Report().AddTable(new ReportTable().AddText("a", ["東京"]).AddNumbers("b", [1])).ToText());

    [Fact]
    public void A_nested_report_becomes_a_section()
    {
        string html = new Report("All").AddReport(new Report("Part").AddHeading("Detail")).ToHtml();
        Assert.Contains("<h4>Part</h4>\n<h5>Detail</h5>", html);
    }

    [Fact]
    public void A_short_column_is_refused_by_name()
    {
        ReportTable table = new ReportTable().AddText("a", ["x", "y"]);
        Assert.Contains("'b'", Assert.Throws<DisparityException>(() => table.AddNumbers("b", [1])).Message);
    }

    [Fact]
    public void A_page_without_charts_has_no_script() => Assert.DoesNotContain("<script", Sample().ToPage());
}

namespace Disparity.Data.Tests;

/// <summary>Sheets as people keep them.</summary>
public class SpreadsheetHabitTests
{
    private const string Shops = "shop,staff,sales\nA,2,10.5\nB,4,20\nC,9,31\nD,5,18.5\n";
    private const string Numbers = "staff,sales\n2,10.5\n4,20\n9,31\n5,18.5\n";

    [Theory]
    [InlineData(Shops, "Average,5,20\n")]
    [InlineData(Shops, "\nAverage,5,20\nSt. dev.,2.94,8.44\nMin,2,10.5\nMax,9,31\n")]
    [InlineData(Shops, "Min,2,10.5\nMax,9,31\nTotal,20,80\nSource: our own\n")]
    [InlineData(Shops, "Mean,4,17\nSD,2.9,8.4\nn,4,4\n")]
    [InlineData(Shops, "All shops,20,80\n")]
    [InlineData(Shops, ",20,80\n")]
    [InlineData(Shops, "\nKeskiarvo,5,20\n")]
    [InlineData(Shops, ",,80\n")]
    [InlineData(Shops, "\n,20,80\n,5,20\n")]
    [InlineData(Numbers, "20,80\n")]
    [InlineData(Numbers, "\n5,20\n")]
    [InlineData(Numbers, "Min,10.5\nMax,31\n")]
    public void Summaries_below_a_table_are_skipped_with_a_warning(string table, string footer)
    {
        var file = Sample.Load(table + footer);

        Assert.Equal(Sample.Show(Sample.Load(table)), Sample.Show(file));
        Assert.Contains("--rows", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData(Shops + "Max,7,25\n", 5)]
    [InlineData(Shops + "B,,\n", 5)]
    [InlineData(Shops + "SD,3,12\n", 5)]
    [InlineData(Shops + "E,20,30\n", 5)]
    [InlineData(Numbers + "5,20\n", 5)]
    [InlineData("x\n1\n2\n3\n6\n", 4)]
    [InlineData("x,y\n0,0\n1,0\n0,1\n0,0\n1,1\n", 5)]
    [InlineData("g,y\nmax,3\nmin,1\nmid,2\nmax,3\n", 4)]
    public void Rows_that_only_look_like_summaries_are_data(string text, int rows) =>
        Assert.Equal(rows, Sample.Load(text).Data.Rows.Count);

    [Theory]
    [InlineData("plot,dose,Yield,\n,,grain,straw\n", "plot dose grain straw")]
    [InlineData("Trial 7,,,\nplot,Yield,,dose\n,grain,straw,\n", "plot grain straw dose")]
    [InlineData("Site,,Yield,\nplot,dose,grain,straw\n", "plot dose grain straw")]
    [InlineData("Before,,After,\nid,mass,id,mass\n", "Before_id Before_mass After_id After_mass")]
    [InlineData("plot,dose,grain,straw\n,,(kg),(kg)\n", "plot dose grain straw")]
    [InlineData("Author:,Jane,,\n,dose,grain,straw\n", "row dose grain straw")]
    public void A_header_of_two_rows_names_every_column(string header, string names)
    {
        var data = Sample.Load(header + "P1,0,3.5,5\nP2,10,4,6\nP3,20,4.5,6\n").Data;

        Assert.Equal(names, string.Join(' ', data.Columns.Select(column => column.Name)));
        Assert.Equal(3, data.Rows.Count);
    }

    [Theory]
    [InlineData("$1,200.50| $-   |$ -|- $|-", "1200.5|0|0|0|NA")]
    [InlineData("2020-01|2020/02|Mar 2020|04/2020|2020M05|June 2020", "2020-01-01|2020-02-01|2020-03-01|2020-04-01|2020-05-01|2020-06-01")]
    [InlineData("2020-01|2020-02|2020-01|2020-02", "'2020-01'|'2020-02'|'2020-01'|'2020-02'")]
    [InlineData("2008-09|2009-10|2010-11|2011-12|2012-13|2013-14", "'2008-09'|'2009-10'|'2010-11'|'2011-12'|'2012-13'|'2013-14'")]
    [InlineData("3:00:00|6:00:00|9:00 AM|12:00 PM|6:00 PM|36:00:00", "0.125|0.25|0.375|0.5|0.75|1.5")]
    [InlineData("08:00|14:00|08:00", "'08:00'|'14:00'|'08:00'")]
    public void Accounting_zeros_months_and_times_are_understood(string cells, string expected) =>
        Assert.Equal(expected, Sample.Show(Sample.Column(cells)));

    [Fact]
    public void Months_can_be_asked_for_as_dates_or_as_levels()
    {
        var data = Sample.Load("y,m\n1,2020-01\n2,2020-02\n3,2020-01", new() { DateOrder = DateOrder.YearFirst }).Data;

        Assert.Equal("2020-01-01|2020-02-01|2020-01-01", Sample.Show(data["m"]));
        Assert.Equal("C(m)2020-02", ModelFrame.Build(data, "y ~ C(m)", new()).Mean.ColumnNames[1]);
    }

    [Fact]
    public void Times_count_days_in_every_format()
    {
        var book = Workbook.Of(("Data", [
            ["clock", "elapsed", "lap"],
            [(0.125, 21), (1.5, 46), (0.015625, 45)],
            [(1.25, 21), (0.5, 46), (0.0, 45)]]));
        var fromMac = book.Edited("workbook", "<sheets>", """<workbookPr date1904="1"/><sheets>""");

        Assert.All(
            [book, fromMac],
            bytes => Assert.Equal("clock=0.125|1.25 elapsed=1.5|0.5 lap=0.015625|0", Sample.Show(Sample.Load(bytes))));
    }

    [Fact]
    public void Merged_cells_hold_for_all_that_they_span() => Assert.Equal(
        "site='east'|'east'|'west'|'west' grain=1|3|5|7 straw=2|3|6|8",
        Sample.Show(Sample.Load(Workbook.Of(
            ["A1:C1", "A2:A3", "B2:C2", "A4:A5", "B5:C5", "A6:A7", "A8:C8"],
            ("Data", [
                ["Trial"], ["site", "Yield"], [null, "grain", "straw"],
                ["east", 1, 2], [null, 3], ["west", 5, 6], [null, 7, 8], ["Dry weights"]])))));

    [Fact]
    public void A_visible_sheet_comes_before_a_hidden_one() => Assert.Equal(
        "y=1|2",
        Sample.Show(Sample.Load(Workbook.Of(("Old", [["x", "y"], [8, 9]]), ("New", [["y"], [1], [2]]))
            .Edited("workbook", "name=\"Old\"", "name=\"Old\" state=\"hidden\""))));

    [Fact]
    public void A_cell_that_is_only_formatted_does_not_make_the_sheet_larger()
    {
        var book = Workbook.Of(("Data", [["x", "y"], [1, 2]]))
            .Edited("sheet0", "</sheetData>", """<row r="1048576"><c r="XFD1048576" s="1"/></row></sheetData>""");
        var source = new SheetSource(new MemoryStream(book), zipped: true, new(), new(), default);

        Assert.Equal((2, 2), (source.Lines, source.Columns.Length));
        Assert.Equal("x=1 y=2", Sample.Show(Sample.Load(book)));
        Assert.Throws<OperationCanceledException>(() => new SheetSource(new MemoryStream(book), true, new(), new(), new(canceled: true)));
    }

    [Fact]
    public void Formulas_without_values_are_named_unless_they_stand_below_the_table()
    {
        var book = Workbook.Of(("Data", [["x", "z"], [1, "=A2*2"], [2, "=A3*2"], ["=SUM(A2:A3)"]]));
        var zeros = Workbook.Of(("Data", [["x", "z"], [1, "=A2*2"]]))
            .Edited("sheet0", "</f>", "</f><v>0</v>");

        Assert.Contains("no saved values, on lines 2, 3", Sample.Reason(Sample.Load(book).Data["z"]));
        Assert.Equal("1|2", Sample.Show(Sample.Load(book).Data["x"]));
        Assert.Equal("x=1 z=0", Sample.Show(Sample.Load(zeros)));
        Assert.Contains("no saved values", Sample.Reason(
            Sample.Load(zeros.Edited("workbook", "</sheets>", """</sheets><calcPr fullCalcOnLoad="1"/>""")).Data["z"]));
    }
}

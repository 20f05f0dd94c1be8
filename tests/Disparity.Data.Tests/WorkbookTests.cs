namespace Disparity.Data.Tests;

public class WorkbookTests
{
    private static readonly byte[] ThreeSheets = Workbook.Of(
        ("Read me", [["Notes"], ["More notes"]]), ("Spring", [["x", "y"], [1, 2]]), ("Fall", [["x", "y"], [3, 4]]));

    [Fact]
    public void Cells_keep_their_types_below_a_title_and_beside_a_margin()
    {
        var file = Sample.Load(Workbook.Of(("Data", [
            [null, "Trial 7"],
            [],
            [null, "x", "day", "ok", "g", "as text"],
            [null, 0.1 + 0.2, new DateTime(2024, 2, 1), true, " a ", "1,5"],
            [null, 1.234, new DateTime(2024, 3, 4, 12, 0, 0), false, "b", "2,5"],
            [null, "#DIV/0!", null, true, "a", "1.000"]])));
        Assert.Equal(
            "x=0.30000000000000004|1.234|NA day=2024-02-01|2024-03-04 12:00:00|NA ok=True|False|True g='a'|'b'|'a' as text=1.5|2.5|1000",
            Sample.Show(file));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(DecimalMark.Comma)]
    public void A_stored_number_is_never_taken_for_thousands(DecimalMark? mark) => Assert.Equal(
        "x=1.234 y=1.5", Sample.Show(Sample.Load(Workbook.Of(("Data", [["x", "y"], [1.234, "1,5"]])), new() { DecimalMark = mark })));

    [Fact]
    public void The_first_table_is_read_and_the_others_are_mentioned()
    {
        var file = Sample.Load(ThreeSheets);
        Assert.Equal("x=1 y=2", Sample.Show(file));
        Assert.Contains("'Fall' with --sheet", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("fall")]
    [InlineData("3")]
    public void A_sheet_is_chosen_by_name_or_number(string sheet) =>
        Assert.Equal("x=3 y=4", Sample.Show(Sample.Load(ThreeSheets, new() { Sheet = sheet })));

    [Fact]
    public void An_unknown_sheet_is_answered_with_the_list() =>
        Assert.Contains("'Spring', 'Fall'", Assert.Throws<DisparityException>(() => Sample.Load(ThreeSheets, new() { Sheet = "Winter" })).Message);

    [Fact]
    public void A_stray_cell_is_named_by_its_row_in_the_sheet() => Assert.Contains(
        "'n.d.' on line 5", Sample.Reason(Sample.Load(Workbook.Of(("Data", [[], ["x", "y"], [1, 2], [3, 4], [5, "n.d."]]))).Data["y"]));

    [Fact]
    public void A_password_is_named_as_the_cause() =>
        Assert.Contains("protected by a password", Assert.Throws<DisparityException>(() => Sample.Load(LockedWorkbook.Bytes())).Message);

    [Fact]
    public void A_workbook_that_was_cut_off_is_refused() =>
        Assert.Contains("damaged", Assert.Throws<DisparityException>(() => Sample.Load(ThreeSheets[..300])).Message);
}

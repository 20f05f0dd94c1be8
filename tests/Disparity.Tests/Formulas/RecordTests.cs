using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class RecordTests
{
    [Fact]
    public void A_fit_to_records_is_the_fit_to_their_table()
    {
        var table = Mixed();
        var rows = table.NumbersIn("y").Zip(table.NumbersIn("x"), table.TextsIn("a"))
            .Select(row => new { y = row.First, x = row.Second, a = row.Third });

        var fit = Regression.FitRecords(rows, "y ~ .");

        Assert.Equal(
            Regression.Fit(table, "y ~ x + a").Coefficients.ToDataFrame().NumbersIn("estimate", "upper"),
                fit.Coefficients.ToDataFrame().NumbersIn("estimate", "upper"));
        Assert.Equal(
            fit.Predict(table).NumbersIn("upper"), fit.PredictRecords(rows.Select(row => new { X = row.x, A = row.a })).NumbersIn("upper"));
    }

    [Fact]
    public void Each_kind_of_member_keeps_its_meaning()
    {
        var row = new
        {
            Share = 0.1f,
            Price = 2.5m,
            Absent = (int?)null,
            Flag = true,
            Day = new DateOnly(1970, 1, 3),
            Instant = new DateTimeOffset(1970, 1, 2, 14, 0, 0, TimeSpan.FromHours(2)),
            Wait = TimeSpan.FromHours(6),
            Weekday = DayOfWeek.Friday,
            Id = 9007199254740993,
            Nested = new List<int>(),
        };

        var table = Records.ToDataFrame([row]);

        Assert.Equal(
            [0.1, 2.5, double.NaN, 1, 2, 1.5, 0.25], table.NumbersIn("Share", "Price", "Absent", "Flag", "Day", "Instant", "Wait"));
        Assert.Equal(["Friday"], table.TextsIn("Weekday"));
        Assert.Equal(row.Id, table["Id"][0]);
        Assert.Equal(9, table.Columns.Count);
    }

    [Fact]
    public void Fields_are_columns_too() => Assert.Equal([1, 2], Records.ToDataFrame([(1, 2.0)]).NumbersIn("Item1", "Item2"));

    [Fact]
    public void What_is_no_table_is_refused()
    {
        AssertRefused(() => Records.ToDataFrame([new object()]), "no public property");
        AssertRefused(() => Records.ToDataFrame([new Version(1, 0), null]), "Record 2 is null");
    }
}

using Parquet;
using Parquet.Serialization;

namespace Disparity.Data.Tests;

public class ParquetTests
{
    private static readonly Reading[] Readings =
    [
        new(1, 0.1f, 2.5m, 20240115000000001, true, new(2024, 1, 31, 6, 0, 0), new(2024, 1, 31), "007", [1, 2]),
        new(null, float.NaN, null, null, null, null, new(1969, 7, 20), null, []),
        new(-999, 3, -1m, 20240115000000002, false, new(1999, 12, 31), new(2000, 2, 29), "NA", [3]),
    ];

    private static readonly DataFile FromArrow = DataFile.Load(Path.Combine(AppContext.BaseDirectory, "Files", "arrow.parquet"));

    [Theory]
    [InlineData(CompressionMethod.None, 2)]
    [InlineData(CompressionMethod.Snappy, 1)]
    [InlineData(CompressionMethod.Zstd, 3)]
    [InlineData(CompressionMethod.Gzip, 2)]
    public async Task Types_nulls_and_dates_are_kept(CompressionMethod compression, int groupSize)
    {
        var file = Sample.Load(await Written(Readings, new() { CompressionMethod = compression, RowGroupSize = groupSize }));

        Assert.Equal(
            "Count=1|NA|-999 Share=0.1|NA|3 Price=2.5|NA|-1 Id=20240115000000001|NA|20240115000000002 Flag=True|NA|False "
            + "At=2024-01-31 06:00:00|NA|1999-12-31 Day=2024-01-31|1969-07-20|2000-02-29 Code='007'|NA|'NA'",
            Sample.Show(file));
        Assert.Contains("Column 'Tags' is nested, and was skipped.", file.Notes);
        Assert.Empty(file.Warnings);
    }

    // Apache Arrow's writer made this file of these values, so the library that reads it had no part in it.
    [Theory]
    [InlineData("millis micros nanos", "2024-01-31 06:00:00|NA|1969-07-20 20:17:40")]
    [InlineData("day", "2024-01-31|NA|1969-07-20")]
    [InlineData("timeMillis timeMicros timeNanos", "0.25|NA|0.75")]
    [InlineData("decimal9 decimal29", "1.25|NA|-3.5")]
    [InlineData("int8", "100|NA|-100")]
    [InlineData("uint16", "60000|NA|1")]
    [InlineData("uint32", "4000000000|NA|1")]
    [InlineData("uint64", "18000000000000000001|NA|1")]
    [InlineData("text", "'Zürich'|NA|'Zürich'")]
    [InlineData("empty", "NA|NA|NA")]
    public void Another_writer_is_understood(string columns, string expected) =>
        Assert.All(columns.Split(' '), name => Assert.Equal(expected, Sample.Show(FromArrow.Data[name])));

    [Fact]
    public void What_is_no_column_of_a_model_is_skipped_or_a_label()
    {
        Assert.Equal(
            ["'half'", "'blob'", "'list'"],
            FromArrow.Notes.Where(note => note.EndsWith("skipped.", StringComparison.Ordinal)).Select(note => note.Split(' ')[1]));
        Assert.IsType<RowLabelColumn>(FromArrow.Data["__index_level_0__"]);
    }

    [Fact]
    public async Task The_options_apply()
    {
        var bytes = await Written(Readings, new() { RowGroupSize = 2 });

        var table = Sample.Load(bytes, new() { Missing = ["-999", "NA"], TextColumns = ["Price"] }).Data;

        Assert.Equal("1|NA|NA '007'|NA|NA", $"{Sample.Show(table["Count"])} {Sample.Show(table["Code"])}");
        Assert.Equal("2.5", table["Price"][0]);
        Assert.Equal(1, Sample.Load(bytes, new() { Rows = 1 }).Data.Rows.Count);
        Assert.Contains(
            "Did you mean 'Price'", Assert.Throws<DisparityException>(() => Sample.Load(bytes, new() { TextColumns = ["price"] })).Message);
    }

    [Fact]
    public async Task Levels_may_be_merged() => Assert.Equal(
        "Site='north'|'north'|'north'",
        Sample.Show(Sample.Load(await Written([new Place("North"), new("north"), new("north")], new()),
            new() { LevelCase = LevelCase.Merge })));

    [Fact]
    public async Task A_file_that_was_cut_off_is_refused()
    {
        var bytes = await Written(Readings, new());

        Assert.All(
            Enumerable.Range(1, 20).Select(part => bytes[..(part * (bytes.Length - 1) / 20)]),
            part => Assert.Contains("cut short", Assert.Throws<DisparityException>(() => Sample.Load(part)).Message));
    }

    [Fact]
    public async Task Damage_gives_a_table_or_a_refusal()
    {
        var bytes = await Written(Readings, new());
        var rng = new Rng(1);

        var faults = Enumerable.Range(0, 200).Select(_ =>
        {
            byte[] damaged = [.. bytes];
            damaged[rng.Next(bytes.Length)] ^= (byte)(1 << rng.Next(8));
            return Record.Exception(() => Sample.Load(damaged));
        }).OfType<Exception>().ToList();

        Assert.NotEmpty(faults);
        Assert.All(faults, fault => Assert.IsType<DisparityException>(fault));
    }

    [Fact]
    public async Task A_column_that_cannot_be_decoded_spares_the_others()
    {
        var bytes = await Written(Readings, new());
        bytes.AsSpan(4, 8).Fill(0xFF);

        var file = Sample.Load(bytes);

        Assert.Contains("column 'Count' cannot be decoded", Sample.Reason(file.Data["Count"]));
        Assert.Equal("0.1|NA|3", Sample.Show(file.Data["Share"]));
        Assert.Single(file.Warnings);
    }

    private static async Task<byte[]> Written<T>(T[] rows, ParquetOptions options)
    {
        using var bytes = new MemoryStream();
        await ParquetSerializer.SerializeAsync(rows, bytes, options, cancellationToken: TestContext.Current.CancellationToken);
        return bytes.ToArray();
    }

    public sealed record Reading(
        int? Count, float Share, decimal? Price, long? Id, bool? Flag, DateTime? At, DateOnly Day, string? Code, List<int> Tags);

    public sealed record Place(string Site);
}

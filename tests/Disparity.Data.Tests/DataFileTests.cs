namespace Disparity.Data.Tests;

public sealed class DataFileTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void A_missing_file_is_answered_with_the_nearest_name()
    {
        File.WriteAllText(Path.Combine(folder, "yields.csv"), "x\n1");
        Assert.Contains("Did you mean 'yields.csv'?", Assert.Throws<DisparityException>(() => DataFile.Read(Path.Combine(folder, "yeilds.csv"))).Message);
        Assert.Contains("folder", Assert.Throws<DisparityException>(() => DataFile.Read(folder)).Message);
        Assert.Contains("no such file", Assert.Throws<DisparityException>(() => DataFile.Read("")).Message);
    }

    [Fact]
    public void A_file_that_another_program_has_open_can_be_read()
    {
        var path = Path.Combine(folder, "open.csv");
        File.WriteAllText(path, "x\n1");
        using var other = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        Assert.Equal("x=1", Sample.Show(DataFile.Load(path)));
    }

    [Fact]
    public void The_report_tells_what_was_detected()
    {
        var report = Sample.Load("Title\nx;price;day\n1,5;1.200 €;31.01.2024\nNA;3 €;01.02.2024\n").ToString();
        Assert.All(
            ["2 rows, 3 columns", "utf-8", "semicolon", "names on line 2", "decimal commas", "'x' is missing in 1", "read as 1200", "2024-01-31"],
            fact => Assert.Contains(fact, report));
    }

    [Fact]
    public void Sizes_past_the_limits_are_refused()
    {
        Assert.Contains("100,000 cells", Sample.Refusal("x" + new string(',', ReadLimits.Columns) + "y\n1,2", new() { Separator = ',' }));
        Assert.Contains("never closed", Sample.Refusal("x,y\n1,\"" + new string('a', ReadLimits.RowLength)));
        Assert.Contains("--rows", Assert.Throws<DisparityException>(() => ReadLimits.CheckTable(ReadLimits.Rows + 1, 1)).Message);
        Assert.Contains("memory", Assert.Throws<DisparityException>(() => ReadLimits.CheckTable(ReadLimits.Rows, ReadLimits.Columns)).Message);
    }

    [Fact]
    public void Numbers_take_little_memory_beyond_their_columns()
    {
        const int Rows = 500_000;
        var bytes = System.Text.Encoding.UTF8.GetBytes("a,b,c,d\n" + string.Concat(Enumerable.Repeat("1.25,-2.5,3e-2,NA\n", Rows)));
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(Rows, Sample.Load(bytes).Data.Rows.Count);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1.5 * Rows * 4 * sizeof(double));
    }

    [Fact]
    public void Reading_can_be_canceled() =>
        Assert.Throws<OperationCanceledException>(() => DataFile.Load(new MemoryStream([.. "x\n1"u8]), "sample", null, new(canceled: true)));
}

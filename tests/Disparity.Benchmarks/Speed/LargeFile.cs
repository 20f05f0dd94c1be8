using System.Diagnostics;
using System.Globalization;
using Disparity.Data;
using static Disparity.Benchmarks.Table;

namespace Disparity.Benchmarks;

/// <summary>Reading and fitting a CSV file of a million rows.</summary>
internal static class LargeFile
{
    public const string ChildCommand = "peak-memory";

    public static void Report(Scratch scratch)
    {
        var (path, scenario) = (scratch.PathOf("large.csv"), Workloads.Linear(1_000_000, 10));
        WriteCsv(path, scenario.Draw(new Rng(1)));
        var (ours, theirs) = (Clock.Processor(() => DataFile.Read(path)), scratch.R("speed.R", path, 1, scenario.Rows, scenario.Width, "read.csv")[0][0]);
        var peak = double.Parse(scratch.Dotnet("Disparity.Benchmarks", ChildCommand, path), CultureInfo.InvariantCulture);
        var size = 8.0 * scenario.Rows * (scenario.Width + 1);

        Start($"A million rows, 11 columns, {new FileInfo(path).Length / 1e6:F0} MB of text", "Ours", "Against", "Ratio", "Required");
        Row("reading, against read.csv", Time(ours), Time(theirs), $"{Times(theirs / ours)} faster", "5×");
        Row("peak memory of reading and fitting, against the numbers", $"{peak / 1e6:F0} MB", $"{size / 1e6:F0} MB", Times(peak / size), "at most 4×");
    }

    /// <summary>Reads and fits a file, and prints the most memory that this process has held, the runtime included.</summary>
    public static void ReportPeak(string path)
    {
        var data = DataFile.Read(path);
        Regression.Fit(data, Sample.Formula);
        Console.WriteLine(Process.GetCurrentProcess().PeakWorkingSet64);
        GC.KeepAlive(data);
    }

    public static void WriteCsv(string path, Sample sample)
    {
        var columns = Enumerable.Range(0, sample.X.GetLength(1));
        var rows = sample.Y.Select((y, i) => string.Join(',', columns.Select(j => sample.X[i, j]).Append(y).Select(value => $"{value:G7}")));
        File.WriteAllLines(path, rows.Prepend(string.Join(',', columns.Select(j => $"x{j + 1}").Append("y"))));
    }
}

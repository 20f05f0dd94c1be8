using System.Diagnostics;
using System.Globalization;
using Disparity.Data;
using Microsoft.Data.Analysis;
using static Disparity.Benchmarks.Table;

namespace Disparity.Benchmarks;

/// <summary>Reading and fitting a CSV file of a million rows.</summary>
internal static class LargeFile
{
    public const string ChildCommand = "peak-memory";

    public static void Report(Scratch scratch)
    {
        var path = scratch.PathOf("large.csv");
        var scenario = Workloads.Linear(1_000_000, 10);
        WriteCsv(path, scenario.Draw(new Rng(1)).ToDataFrame());
        var ours = Clock.Processor(() => DataFile.Read(path));
        var theirs = scratch.R("speed.R", "read.csv", path)[0][0];
        var peak = double.Parse(scratch.Dotnet("Disparity.Benchmarks", ChildCommand, path), CultureInfo.InvariantCulture);
        var size = 8.0 * scenario.Rows * (scenario.Width + 1);

        Start($"A million rows, 11 columns, {new FileInfo(path).Length / 1e6:F0} MB of text", "Ours", "Against", "Ratio");
        Row("reading, against read.csv", Time(ours), Time(theirs), $"{Times(theirs / ours)} faster");
        Row("peak memory of reading and fitting, against the numbers", $"{peak / 1e6:F0} MB", $"{size / 1e6:F0} MB", Times(peak / size));
    }

    /// <summary>Reads and fits a file, and prints the most memory that this process has held, the runtime included.</summary>
    public static void ReportPeak(string path)
    {
        var data = DataFile.Read(path);
        Regression.Fit(data, Sample.Formula);
        Console.WriteLine(Process.GetCurrentProcess().PeakWorkingSet64);
        GC.KeepAlive(data);
    }

    public static void WriteCsv(string path, DataFrame data)
    {
        var rows = Enumerable.Range(0, (int)data.Rows.Count)
            .Select(row => string.Join(',', data.Columns.Select(column => $"{column[row]:G7}")));
        File.WriteAllLines(path, rows.Prepend(string.Join(',', data.Columns.Select(column => column.Name))));
    }
}

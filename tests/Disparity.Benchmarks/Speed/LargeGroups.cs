using System.Globalization;
using Microsoft.Data.Analysis;
using static Disparity.Benchmarks.Table;

namespace Disparity.Benchmarks;

/// <summary>A million rows in groups, and how much the garbage collector's mode matters.</summary>
internal static class LargeGroups
{
    public const string ChildCommand = "collector-times";

    private const int Groups = 10;

    public static void Report(Scratch scratch)
    {
        var scenario = Workloads.Linear(100_000, 10);
        var path = scratch.PathOf("groups.csv");
        LargeFile.WriteCsv(path, Grouped(1_000_000, 10, Groups));
        var samples = Workloads.Samples(scenario);
        Start("`disparity fit --by`, 10 groups of 100,000 × 10, start to exit", "Ours", "lmrob's fitting alone", "Faster");
        foreach (var format in new[] { "json", "text" })
        {
            var (ours, each) = Clock.ByTurns(
                () => scratch.Command("fit", path, "y ~ . - group", "--by", "group", "--format", format),
                () => SpeedReport.TimeInR(scratch, scenario, samples, "lmrob"));
            var theirs = Groups * each[0];
            Row($"as {format}", Time(ours), Time(theirs), Times(theirs / ours));
        }
    }

    public static void ReportCollector(Scratch scratch)
    {
        Start("Background collection", "Fit of 1,000,000 × 10", "Its allocations", "1,000 groups of 200", "Gain from a second core");
        foreach (var isOn in new[] { false, true })
        {
            var times = Array.ConvertAll(
                scratch.Dotnet(
                    new() { ["DOTNET_gcConcurrent"] = isOn ? "1" : "0" }, "Disparity.Benchmarks", ChildCommand).Split(' '),
                word => double.Parse(word, CultureInfo.InvariantCulture));
            Row(isOn ? "on" : "off", Time(times[0]), $"{times[1] / 1e6:F0} MB", Time(times[2]), $"{times[2] / times[3]:F2}×");
        }
    }

    /// <summary>Prints the figures of one row of that table, in this process's mode.</summary>
    public static void PrintTimes()
    {
        var grouped = Grouped(200_000, 3, 1000);
        double ByGroup(int threads) =>
            Clock.Elapsed(() => GroupFitting.Fit(grouped, Sample.Formula, "group", new(), threads, default));
        ByGroup(1);
        var one = ByGroup(1);
        var two = ByGroup(2);
        var data = Workloads.Linear(1_000_000, 10).Draw(new Rng(1)).ToDataFrame();
        var time = Clock.Processor(() => Regression.Fit(data, Sample.Formula));
        var before = GC.GetTotalAllocatedBytes();
        Regression.Fit(data, Sample.Formula);
        Console.Write($"{time} {GC.GetTotalAllocatedBytes() - before} {one} {two}");
    }

    /// <summary>The rows are dealt to the groups in turn, so each has its share of the outliers.</summary>
    public static DataFrame Grouped(int rows, int covariates, int groups)
    {
        var data = Workloads.Linear(rows, covariates).Draw(new Rng(2)).ToDataFrame();
        data.Columns.Add(new DoubleDataFrameColumn("group", Enumerable.Range(0, rows).Select(row => (double)(row % groups))));
        return data;
    }
}

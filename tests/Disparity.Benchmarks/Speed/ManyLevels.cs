using Microsoft.Data.Analysis;
using static Disparity.Benchmarks.Table;

namespace Disparity.Benchmarks;

/// <summary>Factors with many levels, as fits and as whole commands.</summary>
internal static class ManyLevels
{
    private const string Plain = "y ~ x1 + x2";
    private const string Listed = "y ~ x1 + x2 + g";
    private const int Years = 20;

    public static void Report(Scratch scratch)
    {
        var small = Draw(20_000, 500);
        var ours = Clock.Processor(() => Regression.Fit(small, Listed));
        var theirs = scratch.R("speed.R", "levels", Write(scratch, small), Listed)[0][0];
        Start("20,000 rows, 500 levels", "Default fit", "lm", "Faster");
        Row($"`{Listed}`", Time(ours), Time(theirs), Times(theirs / ours));

        var path = Write(scratch, Draw(1_000_000, 50_000));
        var without = scratch.Command("fit", path, Plain);
        Start("`disparity fit`, 1,000,000 rows, 50,000 levels", "Time", "Against no factor");
        Row($"`{Plain}`", Time(without), "");
        string[][] commands =
        [
            [Listed],
            [$"{Plain} | g"],
            [$"{Plain} | g + year"],
            [$"{Plain} | g + year", "--cluster", "g"],
            ["count ~ x1 + x2 | g", "--family", "poisson"],
        ];
        foreach (var command in commands)
        {
            var time = scratch.Command(["fit", path, .. command]);
            Row($"`{string.Join(' ', command).Replace("|", "\\|", StringComparison.Ordinal)}`", Time(time), Times(time / without));
        }
    }

    /// <summary>Rows fall in the levels at random, and a twentieth of them are outliers.</summary>
    private static DataFrame Draw(int rows, int levels)
    {
        var rng = new Rng(1);
        var effects = Numbers(levels, _ => rng.NextNormal());
        var g = Numbers(rows, _ => rng.Next(levels));
        var year = Numbers(rows, _ => rng.Next(Years));
        var x1 = Numbers(rows, row => effects[(int)g[row]] + rng.NextNormal());
        var x2 = Numbers(rows, _ => rng.NextNormal());
        var mean = Numbers(rows, row => effects[(int)g[row]] + x1[row] + x2[row]);
        var y = Numbers(rows, row => mean[row] + rng.NextNormal() + (row % 20 == 0 ? 10 : 0));
        var count = Numbers(rows, row => row % 20 == 0 ? 60 : PoissonDistribution.Draw(Math.Exp(1 + 0.2 * mean[row]), rng));
        return new(
            new StringDataFrameColumn("g", g.Select(level => $"g{level}")),
            new DoubleDataFrameColumn("year", year),
            new DoubleDataFrameColumn("x1", x1),
            new DoubleDataFrameColumn("x2", x2),
            new DoubleDataFrameColumn("y", y),
            new DoubleDataFrameColumn("count", count));
    }

    private static double[] Numbers(int count, Func<int, double> value) => [.. Enumerable.Range(0, count).Select(value)];

    private static string Write(Scratch scratch, DataFrame data)
    {
        LargeFile.WriteCsv(scratch.PathOf("levels.csv"), data);
        return scratch.PathOf("levels.csv");
    }
}

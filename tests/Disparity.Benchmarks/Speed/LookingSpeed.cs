using Disparity.Reporting;
using Microsoft.Data.Analysis;
using static Disparity.Benchmarks.Table;

namespace Disparity.Benchmarks;

/// <summary>Describing and drawing a table of a million rows, up to the HTML that a notebook shows.</summary>
internal static class LookingSpeed
{
    private const int Rows = 1_000_000;

    public static void Run()
    {
        var rng = new Rng(1);
        int[] rows = [.. Enumerable.Range(0, Rows)];
        string[] groups = ["a", "b", "c", "d"];
        double[] x = Array.ConvertAll(rows, _ => rng.NextNormal());
        var data = new DataFrame(
            new DoubleDataFrameColumn("x", x),
            new DoubleDataFrameColumn("y", rows.Select(row => row % 1000 == 0 ? double.NaN : 2 * x[row] + rng.NextNormal())),
            new StringDataFrameColumn("g", rows.Select(row => groups[row % groups.Length])),
            new DateTimeDataFrameColumn("day", rows.Select(row => DateTime.UnixEpoch.AddDays(row % 1501))));

        Start("A million rows", "Processor time");
        Row("describe, 4 columns", Time(Clock.Processor(() => data.Describe().ToReport().ToHtml())));
        foreach (string formula in (string[])["~ y", "y ~ x", "y ~ g", "y ~ day"])
        {
            Row($"{formula}, in 4 colors", Time(Clock.Processor(() => new Report().AddChart(Charts.Data(data, formula, "g")).ToHtml())));
        }
    }
}

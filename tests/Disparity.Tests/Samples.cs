using System.Globalization;
using Disparity.Data;
using Microsoft.Data.Analysis;

namespace Disparity.Tests;

/// <summary>Small tables for tests, and assertions on their fits.</summary>
internal static class Samples
{
    public static string ReferenceFolder => Path.Combine(AppContext.BaseDirectory, "Files", "Reference");

    public static DataFrame Simulated() => DataFile.Read(Path.Combine(ReferenceFolder, "simulated.csv"));

    public static DataFrame Table(params (string Name, IEnumerable<double> Values)[] columns) =>
        new(columns.Select(column => new DoubleDataFrameColumn(column.Name, column.Values.ToArray())));

    public static double[] Values(this DataFrame data, string name) =>
        [.. data[name].Cast<object>().Select(value => Convert.ToDouble(value, CultureInfo.InvariantCulture))];

    public static double[] Uniform(Rng rng, int count) => [.. Enumerable.Range(0, count).Select(_ => 2 * rng.NextDouble() - 1)];

    /// <summary>y = 1 + 2x + a standard normal error, except that the first rows have the given error.</summary>
    public static DataFrame Line(int rows, int seed, int outliers = 0, double at = 0)
    {
        var rng = new Rng(seed);
        var x = Uniform(rng, rows);
        return Table(("x", x), ("y", x.Select((value, i) => 1 + 2 * value + (rng.NextNormal() is var error && i < outliers ? at : error))));
    }

    /// <summary>The coefficients, then those of the log scale.</summary>
    public static double[] Estimates(this RegressionFit fit) =>
        [.. fit.Coefficients.Concat(fit.LogScale).Select(coefficient => coefficient.Estimate)];

    /// <summary>Asserts that each value is within the tolerance, relative to the expected value where that is above 1.</summary>
    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance)
    {
        double[] want = [.. expected], got = [.. actual];
        Assert.True(
            want.Length == got.Length
                && want.Zip(got).All(pair => Math.Abs(pair.First - pair.Second) <= tolerance * Math.Max(1, Math.Abs(pair.First))),
            FormattableString.Invariant($"Expected [{string.Join(", ", want)}] within {tolerance}, but got [{string.Join(", ", got)}]."));
    }
}

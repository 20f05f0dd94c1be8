using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;

namespace Disparity.Tests;

/// <summary>
/// Simulated firms. The slope of x is 2 for y and 0.3 for count, and x is correlated with the firms' effects.
/// </summary>
internal sealed record Panels(int Firms, params int[] Sizes)
{
    /// <summary>The share of the rows whose y is 12 too high, and whose count is 200 too high.</summary>
    public double Outliers { get; init; }

    /// <summary>The slope of the log spread of y in x.</summary>
    public double Widening { get; init; }

    /// <summary>The σ² of the counts' overdispersion.</summary>
    public double Dispersion { get; init; }

    public static double[] Numbers(DataFrame table, string column) =>
        [.. table[column].Cast<double?>().Select(value => value ?? double.NaN)];

    public DataFrame Draw(int seed)
    {
        var rng = new Rng(seed);
        var years = Enumerable.Range(0, 6).Select(_ => rng.NextNormal()).ToArray();
        var rows = new List<double[]>();
        for (var firm = 0; firm < Firms; firm++)
        {
            var effect = rng.NextNormal();
            for (var i = 0; i < Sizes[firm % Sizes.Length]; i++)
            {
                var year = rng.Next(years.Length);
                var x = effect + rng.NextNormal();
                var z = rng.Next(2);
                var bad = rng.NextDouble() < Outliers ? 1 : 0;
                var y = 5 * effect + 2 * x + z + Math.Exp(Widening * x) * rng.NextNormal() + 12 * bad;
                var mean = Math.Exp(1.5 + 0.4 * effect + 0.3 * x);
                mean *= Dispersion > 0 ? Gamma.Sample(rng, 1 / Dispersion, 1 / Dispersion) : 1;
                var count = PoissonDistribution.Draw(mean, rng) + 200 * bad;
                rows.Add([firm, year, x, z, y, y + 3 * years[year], count, 1 + rng.Next(3), bad, effect]);
            }
        }

        string[] names = ["firm", "year", "x", "z", "y", "yearly", "count", "w", "bad", "size"];
        return new(names.Select((name, j) => new DoubleDataFrameColumn(name, rows.Select(row => row[j]))));
    }
}

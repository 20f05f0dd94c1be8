using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Disparity.Benchmarks;

/// <summary>The table of docs/results/accuracy.md: the default on contaminated curves, beside robustbase's nlrob.</summary>
internal static class CurveReport
{
    private const int Seed = 78_000;
    private const int Replicates = 200;

    // An outlier lies this many standard deviations above the curve.
    private const double Shift = 8;

    private static readonly Curve[] Curves =
    [
        new("Michaelis–Menten", "a * x1 / (b + x1)", (x, p) => p[0] * x / (p[1] + x), [10, 1.5], "a=7,b=1", 0.4),
        new("Decay", "a * exp(-b * x1) + c", (x, p) => p[0] * Math.Exp(-p[1] * x) + p[2], [8, 0.5, 1],
            "a=5,b=0.3,c=0.5", 0.3),
        new("Logistic", "a / (1 + exp((b - x1) / c))", (x, p) => p[0] / (1 + Math.Exp((p[1] - x) / p[2])), [10, 5, 1],
            "a=8,b=4,c=1.5", 0.4),
    ];

    private static readonly Contamination[] Contaminations =
    [
        new("clean, n = 25", 25, 0),
        new("clean, n = 100", 100, 0),
        new("12% outliers, n = 25", 25, 3),
        new("10% outliers, n = 100", 100, 10),
        new("25% outliers, n = 100", 100, 25),
        new("10% outliers in the last third, n = 100", 100, 10, 2.0 / 3),
    ];

    public static void Run(Scratch scratch)
    {
        Table.Start(["Data", .. Curves.Select(curve => curve.Name), "Coverage"]);
        var ratios = new List<double>();
        foreach (var (index, contamination) in Contaminations.Index())
        {
            var results = Array.ConvertAll(
                Curves, curve => Compare(scratch, curve, contamination, new Random(Seed + index)));
            ratios.AddRange(results.Select(result => result.Ratio));
            Table.Row(
                [contamination.Name, .. results.Select(result => result.Text),
                    $"{100 * results.Average(result => result.Coverage):F0}%"]);
        }

        Console.WriteLine($"\nAgainst nlrob: geometric mean {ratios.GeometricMean():F2}, worst {ratios.Max():F2}.");
    }

    private static (double Ratio, string Text, double Coverage) Compare(
        Scratch scratch, Curve curve, Contamination contamination, Random random)
    {
        Sample[] samples = [.. Enumerable.Range(0, Replicates).Select(_ => Draw(curve, contamination, random))];
        var fits = Array.ConvertAll(
            samples, sample => Regression.Fit(sample.ToDataFrame(), $"y ~ {curve.Formula}", new() { Start = curve.Start }));

        // Where R gives no estimate, the data set is left out of both risks.
        var pairs = scratch.R("curves.R", scratch.Write(samples), contamination.Rows, curve.Formula, curve.Start)
            .Zip(fits).Where(pair => !pair.First.Any(double.IsNaN)).ToList();
        var ratio = pairs.Average(pair => curve.Loss([.. pair.Second.Coefficients.Select(row => row.Estimate)]))
            / pairs.Average(pair => curve.Loss(pair.First));
        var coverage = fits.SelectMany(fit => fit.Coefficients.Zip(curve.Truth))
            .Average(pair => pair.First.Lower <= pair.Second && pair.Second <= pair.First.Upper ? 1 : 0);
        return (ratio, $"{ratio:F2}" + (pairs.Count < Replicates ? $" (R failed on {Replicates - pairs.Count})" : ""),
            coverage);
    }

    private static Sample Draw(Curve curve, Contamination contamination, Random random)
    {
        var rows = contamination.Rows;
        var outliers = Enumerable.Range(0, rows).Skip((int)(contamination.From * rows))
            .OrderBy(_ => random.NextDouble()).Take(contamination.Outliers).ToHashSet();
        var sample = new Sample(new double[rows, 1], new double[rows]);
        for (var row = 0; row < rows; row++)
        {
            sample.X[row, 0] = Curve.At(row, rows);
            var error = Normal.Sample(random, outliers.Contains(row) ? Shift : 0, 1);
            sample.Y[row] = curve.Mean(sample.X[row, 0], curve.Truth) + curve.Scale * error;
        }

        return sample;
    }

    /// <summary>So many outliers among the rows, from some share of the way along the curve.</summary>
    private sealed record Contamination(string Name, int Rows, int Outliers, double From = 0);

    private sealed record Curve(
        string Name, string Formula, Func<double, double[], double> Mean, double[] Truth, string Start, double Scale)
    {
        private const int Points = 50;

        public static double At(int row, int rows) => 10 * (row + 0.5) / rows;

        /// <summary>The mean squared distance from the true curve.</summary>
        public double Loss(double[] estimate) => Enumerable.Range(0, Points)
            .Average(i => Math.Pow(Mean(At(i, Points), estimate) - Mean(At(i, Points), Truth), 2));
    }
}

using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;

namespace Disparity.Benchmarks;

/// <summary>The table of docs/results/rates.md: the default fit with 150 small absorbed levels.</summary>
internal static class LevelReport
{
    private const int Levels = 150;
    private const int Years = 8;
    private const int Replicates = 400;
    private const double Slope = 0.4;

    private static readonly Case[] Cases =
    [
        new("2 rows", [2]),
        new("3 rows", [3]),
        new("3 rows, 10% outliers", [3]) { Outliers = 0.1 },
        new("1, 2, 2 and 5 rows, 10% outliers", [1, 2, 2, 5]) { Outliers = 0.1 },
        new("4 rows, errors from t with 3 df", [4]) { HasHeavyTails = true },
        new("4 rows, spread growing with x, 5% outliers", [4]) { Outliers = 0.05, Widening = 0.4 },
        new("4 rows and 8 years, 10% outliers, clustered", [4]) { Outliers = 0.1, HasYears = true },
        new("Poisson, 2 and 4 rows, mean 0.4", [2, 4]) { LogMean = -1 },
        new("Poisson, 4 rows, mean 3, 5% outliers", [4]) { LogMean = 1, Outliers = 0.05 },
        new("Poisson, 2 and 4 rows, mean 3, overdispersed", [2, 4]) { LogMean = 1, IsOverdispersed = true },
    ];

    public static void Run()
    {
        Table.Start("Levels of", "Coverage", "Scale", "Error against `ml`", "Against `ml` without the outliers");
        foreach (var each in Cases)
        {
            var results = new Result[Replicates];
            Workers.Run(Replicates, null, index => results[index] = Fit(each, new Rng(1, index)), null, default);
            var robust = results.Sum(result => result.Error * result.Error);
            var scale = results.Average(result => result.Scale);
            Table.Row(
                each.Name,
                $"{100.0 * results.Count(result => result.Covers) / Replicates:F0}%",
                double.IsNaN(scale) || each.HasHeavyTails ? "" : $"{scale:F2}",
                $"{Math.Sqrt(robust / results.Sum(result => result.Plain * result.Plain)):F2}",
                each.Outliers > 0 ? $"{Math.Sqrt(robust / results.Sum(result => result.Clean * result.Clean)):F2}" : "");
        }
    }

    private static Result Fit(Case each, Rng rng)
    {
        var data = Draw(each, rng);
        var right = each.HasYears ? "x | level + year" : "x | level";
        var options = new FitOptions
        {
            Family = each.LogMean is null ? Family.Gaussian : Family.Poisson,
            Cluster = each.HasYears ? ["level"] : null,
        };
        var fit = Regression.Fit(data, $"y ~ {right}", options);
        var slope = fit.Coefficients["x"];
        return new(
            slope.Estimate - Slope,
            slope.Lower < Slope && Slope < slope.Upper,
            fit.LogScale is [var only] ? Math.Exp(only.Estimate) : double.NaN,
            PlainError("y"),
            each.Outliers > 0 ? PlainError("clean") : 0);

        double PlainError(string response) => Regression
            .Fit(data, $"{response} ~ {right}", options with { Method = Method.MaximumLikelihood, Cluster = null })
            .Coefficients["x"].Estimate - Slope;
    }

    private static DataFrame Draw(Case each, Rng rng)
    {
        double[] years = [.. Enumerable.Range(0, Years).Select(_ => each.HasYears ? rng.NextNormal() : 0)];
        var rows = new List<double[]>();
        for (var level = 0; level < Levels; level++)
        {
            var effect = rng.NextNormal();
            for (var i = 0; i < each.Sizes[level % each.Sizes.Length]; i++)
            {
                var year = rng.Next(Years);
                var x = effect + years[year] + rng.NextNormal();
                var eta = effect / 2 + years[year] + Slope * x;
                var clean = each.LogMean is { } log
                    ? PoissonDistribution.Draw(Math.Exp(log + eta) * (each.IsOverdispersed ? Gamma.Sample(rng, 2, 2) : 1), rng)
                    : eta + Math.Exp(each.Widening * x) * (each.HasHeavyTails ? StudentT.Sample(rng, 0, 1, 3) : rng.NextNormal());
                var fault = rng.NextDouble() < each.Outliers ? each.LogMean is null ? 10 : 60 : 0;
                rows.Add([level, year, x, clean, clean + fault]);
            }
        }

        string[] names = ["level", "year", "x", "clean", "y"];
        return new(names.Select((name, j) => new DoubleDataFrameColumn(name, rows.Select(row => row[j]))));
    }

    private sealed record Result(double Error, bool Covers, double Scale, double Plain, double Clean);

    private sealed record Case(string Name, int[] Sizes)
    {
        public double Outliers { get; init; }

        public double Widening { get; init; }

        public bool HasHeavyTails { get; init; }

        public bool HasYears { get; init; }

        /// <summary>That of the typical count; null for a measurement.</summary>
        public double? LogMean { get; init; }

        public bool IsOverdispersed { get; init; }
    }
}

using Disparity.Reporting;
using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;

namespace Disparity.Benchmarks;

/// <summary>Each model on many rows, with five covariates, and how its time grows with the rows.</summary>
internal static class ModelSpeed
{
    private const int Rows = 200_000;
    private const int Growth = 10;
    private const int RowsPerWorker = 5;
    private const int RowsPerFirm = 100;
    private const double MovingShare = 0.1;
    private const int Covariates = 5;
    private const string Terms = "x1 + x2 + x3 + x4 + x5";

    private static readonly (string Name, string Formula, FitOptions Options)[] Models =
    [
        ("Gaussian", $"y ~ {Terms}", new()),
        ("Gaussian, unequal spread", $"uneven ~ {Terms}", new()),
        ("Gaussian, scale formula", $"uneven ~ {Terms}", new() { Scale = "~ x1" }),
        ("Gaussian, clustered", $"y ~ {Terms}", new() { Cluster = ["firm"] }),
        ("Poisson", $"count ~ {Terms}", new() { Family = Family.Poisson }),
        ("Poisson, square root link", $"count ~ {Terms}", new() { Family = Family.Poisson, Link = Link.Sqrt }),
        ("Binomial, cloglog link", $"hits ~ {Terms}", new() { Family = Family.Binomial, Trials = 10, Link = Link.Cloglog }),
        ("Gamma, inverse link", $"amount ~ {Terms}", new() { Family = Family.Gamma, Link = Link.Inverse }),
        ("Negative binomial, mean 5", $"wide ~ {Terms}", new() { Family = Family.NegativeBinomial }),
        ("Negative binomial, mean 500", $"large ~ {Terms}", new() { Family = Family.NegativeBinomial }),
        ("Zero-inflated Poisson", $"count * kept ~ {Terms}", new() { Family = Family.Poisson, Zeros = "~ x1" }),
        ("Zero-inflated negative binomial", $"wide * kept ~ {Terms}",
            new() { Family = Family.NegativeBinomial, Zeros = "~ x1" }),
        ("Two-part Gamma", $"amount * kept ~ {Terms}", new() { Family = Family.Gamma, Zeros = "~ x1" }),
        ("Ordinal, five levels", $"grade ~ {Terms}", new() { Family = Family.Ordinal }),
        ("Multinomial, three levels", $"kind ~ {Terms}", new() { Family = Family.Multinomial }),
        ("Logistic curve", "size ~ a / (1 + exp((b - x1) / c))", new() { Start = "a=8, b=0.2, c=0.5" }),
        ("Multivariate normal, four responses", $"cbind(size, amount, wide, hits) ~ {Terms}",
            new() { Family = Family.MultivariateNormal }),
        ("Gaussian, workers and firms absorbed", $"y ~ {Terms} | worker + firm", new()),
        ("Poisson, mean 0.3, workers and firms absorbed", $"rare ~ {Terms} | worker + firm",
            new() { Family = Family.Poisson }),
    ];

    public static void Run()
    {
        var small = Draw(Rows / Growth);
        var large = Draw(Rows);
        Table.Start(
            $"Time at {Rows:N0} rows (growth from {Rows / Growth:N0})", "`ml`", "Default", "HTML report", "Prediction intervals");
        foreach (var (name, formula, options) in Models)
        {
            // The best of two runs, since the first compiles the code or takes memory from the system.
            double[] before = [.. Times(small, formula, options).Zip(Times(small, formula, options), Math.Min)];
            double[] after = [.. Times(large, formula, options).Zip(Times(large, formula, options), Math.Min)];
            Table.Row([name, .. after.Zip(before, (time, less) => time > 0 ? $"{Table.Time(time)} ({time / less:F0}×)" : "")]);
        }
    }

    /// <summary>One run of each column's work; zero for what the model lacks.</summary>
    private static double[] Times(DataFrame data, string formula, FitOptions options)
    {
        RegressionFit fit = null;
        return
        [
            Once(() => Regression.Fit(data, formula, options with { Method = Method.MaximumLikelihood })),
            Once(() => fit = Regression.Fit(data, formula, options)),
            Once(() => FitOutcome.Of(fit).ToFullReport().ToPage()),
            fit.Model.Distribution.Levels is null ? Once(() => fit.Predict(data, IntervalKind.Prediction)) : 0,
        ];
    }

    private static double Once(Action work)
    {
        GC.Collect();
        var started = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - started).TotalSeconds;
    }

    /// <summary>A twentieth of the measurements and counts are outliers. Each worker is mostly at one firm.</summary>
    private static DataFrame Draw(int rows)
    {
        var random = new Random(1);
        var x = Enumerable.Range(1, Covariates).Select(j => Column($"x{j}", _ => 2 * random.NextDouble() - 1)).ToArray();
        var firms = rows / RowsPerFirm;
        var grade = Column("grade", row => Math.Clamp(Math.Round(Logistic.Sample(random, 3 * Effect(row), 1)), -2, 2));
        return new(
        [
            .. x,
            Column("worker", row => row / RowsPerWorker),
            Column("firm", row => random.NextDouble() < MovingShare ? random.Next(firms) : row / RowsPerFirm),
            Faulty("y", 10, row => Normal.Sample(random, Effect(row), 1)),
            Faulty("uneven", 20, row => Normal.Sample(random, Effect(row), Math.Exp(x[0][row].Value))),
            Faulty("count", 60, row => Poisson.Sample(random, 5 * Math.Exp(Effect(row)))),
            Faulty("rare", 60, row => Poisson.Sample(random, 0.3 * Math.Exp(Effect(row)))),
            Faulty("wide", 100, row => Poisson.Sample(random, 5 * Math.Exp(Effect(row)) * Gamma.Sample(random, 3, 3))),
            Faulty("large", 1e4, row => Poisson.Sample(random, 500 * Math.Exp(Effect(row)) * Gamma.Sample(random, 3, 3))),
            Column("hits", row => Binomial.Sample(random, 1 - Math.Exp(-Math.Exp(Effect(row) - 1)), 10)),
            Faulty("amount", 20, row => Gamma.Sample(random, 4, 4) / (1 + Effect(row))),
            Column("kept", row => random.NextDouble() < 0.7 + 0.1 * x[0][row] ? 1 : 0),
            grade,
            new StringDataFrameColumn("kind", grade.Select(level => $"k{Math.Sign(level.Value)}")),
            Faulty("size", 10, row => Normal.Sample(random, 10 / (1 + Math.Exp(-4 * x[0][row].Value)), 0.5)),
        ]);

        double Effect(int row) => 0.4 * x[0][row].Value + 0.2 * x[1][row].Value;

        DoubleDataFrameColumn Faulty(string name, double excess, Func<int, double> value) =>
            Column(name, row => value(row) + (row % 20 == 0 ? excess : 0));

        DoubleDataFrameColumn Column(string name, Func<int, double> value) =>
            new(name, Enumerable.Range(0, rows).Select(value).ToArray());
    }
}

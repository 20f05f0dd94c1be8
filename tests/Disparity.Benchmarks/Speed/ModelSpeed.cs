using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;

namespace Disparity.Benchmarks;

/// <summary>The times in docs/models.md: each model on many rows, with five covariates.</summary>
internal static class ModelSpeed
{
    private const int Rows = 200_000;
    private const int Covariates = 5;
    private const string Terms = "x1 + x2 + x3 + x4 + x5";

    private static readonly (string Name, string Formula, FitOptions Options)[] Models =
    [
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
        ("Logistic curve", "size ~ a / (1 + exp((b - x1) / c))", new() { Start = "a=8, b=0.2, c=0.5" }),
        ("Multivariate normal, four responses", $"cbind(size, amount, wide, hits) ~ {Terms}",
            new() { Family = Family.MultivariateNormal }),
    ];

    public static void Run()
    {
        var data = Draw(Rows);
        var small = Draw(Rows / 20);
        Table.Start("Model", "`ml`", "Default", "Prediction intervals");
        foreach (var (name, formula, options) in Models)
        {
            var plain = options with { Method = Method.MaximumLikelihood };
            Regression.Fit(small, formula, plain);
            RegressionFit fit = null;
            Table.Row(
                name,
                Once(() => fit = Regression.Fit(data, formula, plain)),
                Once(() => Regression.Fit(data, formula, options)),
                fit.Model.Distribution.Levels is null ? Once(() => fit.Predict(data, IntervalKind.Prediction)) : "");
        }
    }

    private static string Once(Action work)
    {
        var started = Environment.CpuUsage.TotalTime;
        work();
        return Table.Time((Environment.CpuUsage.TotalTime - started).TotalSeconds);
    }

    private static DataFrame Draw(int rows)
    {
        var random = new Random(1);
        var x = Enumerable.Range(1, Covariates).Select(j => Column($"x{j}", _ => 2 * random.NextDouble() - 1)).ToArray();
        double Effect(int row) => 0.4 * x[0][row].Value + 0.2 * x[1][row].Value;
        return new(
        [
            .. x,
            Column("count", row => Poisson.Sample(random, 5 * Math.Exp(Effect(row)))),
            Column("wide", row => Poisson.Sample(random, 5 * Math.Exp(Effect(row)) * Gamma.Sample(random, 3, 3))),
            Column("large", row => Poisson.Sample(random, 500 * Math.Exp(Effect(row)) * Gamma.Sample(random, 3, 3))),
            Column("hits", row => Binomial.Sample(random, 1 - Math.Exp(-Math.Exp(Effect(row) - 1)), 10)),
            Column("amount", row => Gamma.Sample(random, 4, 4) / (1 + Effect(row))),
            Column("kept", row => random.NextDouble() < 0.7 + 0.1 * x[0][row] ? 1 : 0),
            Column("grade", row => Math.Clamp(Math.Round(Logistic.Sample(random, 3 * Effect(row), 1)), -2, 2)),
            Column("size", row => Normal.Sample(random, 10 / (1 + Math.Exp(-4 * x[0][row].Value)), 0.5)),
        ]);

        DoubleDataFrameColumn Column(string name, Func<int, double> value) =>
            new(name, Enumerable.Range(0, rows).Select(value).ToArray());
    }
}

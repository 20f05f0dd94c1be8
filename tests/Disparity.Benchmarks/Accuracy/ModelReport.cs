using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;

namespace Disparity.Benchmarks;

/// <summary>Models that robustbase lacks, against maximum likelihood with and without the outliers.</summary>
internal static class ModelReport
{
    private const int Seed = 82_000;
    private const int Replicates = 200;

    private static readonly Recipe Scaled = new(
        "scale `~ x + z`", "y1 ~ x + z", new() { Scale = "~ x + z" }, [2, 1, -1, 0, 0.4, -0.3],
        (x, z, rng) => [2 + x - z + Math.Exp(0.4 * x - 0.3 * z) * rng.NextNormal()]);

    private static readonly Recipe Amounts = new(
        "gamma, scale `~ z`", "y1 ~ x + z", new() { Family = Family.Gamma, Scale = "~ z" }, [1, 0.5, -0.5, -1, 0.25],
        (x, z, rng) => [Math.Exp(1 + 0.5 * x - 0.5 * z) * UnitGamma(Math.Exp(2 - 0.5 * z), rng)]);

    private static readonly Recipe Vector = new(
        "three responses", "cbind(y1, y2, y3) ~ x + z", new() { Family = Family.MultivariateNormal },
        [0, 1, 0, 0, 0, 1, 0, 1, -1],
        (x, z, rng) => [.. Draws.Autoregression(3, 0.8, rng).Zip([x, z, x - z], (error, mean) => mean + error)]);

    private static readonly Recipe Choice = new(
        "multinomial of four", "factor(y1) ~ x + z", new() { Family = Family.Multinomial },
        [0, 2, 0, 0, 0, 1.5, -0.5, -1.5, 1],
        (x, z, rng) => [Categorical.Sample(rng, [1, Math.Exp(2 * x), Math.Exp(1.5 * z), Math.Exp(-0.5 - 1.5 * x + z)])]);

    private static readonly Case[] Cases =
    [
        new(Scaled, 50),
        new(Scaled, 150),
        new(Scaled, 50, 5, "shifted by 10", (y, _) => [y[0] + 10]),
        new(Scaled, 150, 15, "shifted by 10", (y, _) => [y[0] + 10]),
        new(Scaled, 150, 30, "coded 99", (_, _) => [99]),
        new(Amounts, 150),
        new(Amounts, 150, 12, "multiplied by 10", (y, _) => [10 * y[0]]),
        new(Vector, 40),
        new(Vector, 120),
        new(Vector, 120, 12, "with y2 shifted by 3", (y, _) => [y[0], y[1] + 3, y[2]]),
        new(Vector, 120, 24, "with all shifted by 8", (y, _) => [y[0] + 8, y[1] + 8, y[2] + 8]),
        new(Vector, 40, 4, "with y1 coded 99", (y, _) => [99, y[1], y[2]]),
        new(Choice, 300),
        new(Choice, 300, 9, "given an unlikely level", (_, x) => [x > 0 ? 3 : 1]),
    ];

    public static void Run()
    {
        Table.Start("Model", "Rows", "Outliers", "Against ML on the good rows", "Against ML", "Coverage", "Worst term");
        foreach (var (index, one) in Cases.Index())
        {
            var recipe = one.Recipe;
            DataFrame[] sets = [.. Enumerable.Range(0, Replicates).Select(set => one.Draw(new(Seed + index, set)))];
            var good = sets.Select(set => RealTable.Select(set, Enumerable.Range(one.Bad, one.Rows - one.Bad)));
            var plain = recipe.Options with { Method = Method.MaximumLikelihood };
            var ours = new Entry(Estimate.OfEach(sets, recipe.Formula, recipe.Options), recipe.Truth);
            Table.Row(
                recipe.Name + (ours.Failures > 0 ? $" (we refused {ours.Failures})" : ""),
                $"{one.Rows}",
                one.Bad == 0 ? "none" : $"{one.Bad} {one.How}",
                RiskRatio(ours, Estimate.OfEach(good, recipe.Formula, plain)),
                RiskRatio(ours, Estimate.OfEach(sets, recipe.Formula, plain)),
                $"{ours.Coverage.Average():F1}%",
                $"{ours.Coverage.Min():F1}%");
        }
    }

    private static double UnitGamma(double shape, Rng rng) => Gamma.Sample(rng, shape, shape);

    /// <summary>The ratio of mean squared errors, averaged over the coefficients.</summary>
    private static string RiskRatio(Entry ours, Estimate[] others)
    {
        var pairs = ours.Estimates.Zip(others).Where(pair => pair is (not null, not null)).ToList();
        return AccuracyReport.Ratio(ours.Target.Select((truth, term) =>
            pairs.Sum(pair => Math.Pow(pair.First.Values[term] - truth, 2))
            / pairs.Sum(pair => Math.Pow(pair.Second.Values[term] - truth, 2))).Average());
    }

    /// <summary>A model, its true coefficients, and the draw of a row's responses from x and z.</summary>
    private sealed record Recipe(
        string Name, string Formula, FitOptions Options, double[] Truth, Func<double, double, Rng, double[]> Respond);

    /// <summary>So many rows, of which the first few have their responses spoiled, perhaps according to x.</summary>
    private sealed record Case(
        Recipe Recipe, int Rows, int Bad = 0, string How = null, Func<double[], double, double[]> Spoil = null)
    {
        public DataFrame Draw(Rng rng)
        {
            var x = Draws.Normals(Rows, rng);
            var z = Draws.Normals(Rows, rng);
            var responses = x.Zip(z, (first, second) => Recipe.Respond(first, second, rng))
                .Select((y, row) => row < Bad ? Spoil(y, x[row]) : y).ToArray();
            var columns = responses[0].Select((_, j) => ($"y{j + 1}", Array.ConvertAll(responses, y => y[j])));
            return Draws.Frame([("x", x), ("z", z), .. columns]);
        }
    }
}

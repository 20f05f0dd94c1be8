using Disparity.Benchmarks;
using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;

namespace Disparity.Tests;

/// <summary>Seeded data sets with known coefficients, and how to fit them.</summary>
/// <param name="Formula">The formula.</param>
/// <param name="Options">The options.</param>
/// <param name="Truth">The coefficients; NaN for one that is not judged.</param>
/// <param name="Draw">Makes the data set of some number.</param>
internal sealed record Simulation(string Formula, FitOptions Options, double[] Truth, Func<int, DataFrame> Draw)
{
    private const double Any = double.NaN;

    /// <summary>The cases of the accuracy benchmark, and some for the features that those lack.</summary>
    public static Dictionary<string, Simulation> All { get; } = new([.. OfBenchmark(), .. Others()]);

    private static IEnumerable<KeyValuePair<string, Simulation>> OfBenchmark()
    {
        foreach (var each in Benchmarks.Scenarios.Core.Concat(Benchmarks.Scenarios.Wider).DistinctBy(each => each.Name))
        {
            yield return new(each.Name, new("y ~ .", each.Options, each.Truth, set => each.Draw(new Rng(1, set)).ToDataFrame()));
        }

        foreach (var each in BrokenCases.All)
        {
            yield return new($"{each.Name}; n = {each.Rows}", new(each.Formula, each.Options, [Any, .. each.Truth[1..]], set => each.Draw(1, set)[0]));
        }
    }

    private static Dictionary<string, Simulation> Others() => new()
    {
        ["scale formula"] = Of(50, "y ~ x + z", "scale=~x+z", [1, 1, 0, 0, 0.4, 0], row => 1 + row.X + Math.Exp(0.4 * row.X) * row.Error),
        ["scale formula, faults"] = Of(
            150, "y ~ x", "scale=~x", [1, 1], row => 1 + row.X + Math.Exp(0.4 * row.X) * row.Error + (row.Index < 15 ? 10 : 0)),
        ["gain in proportion"] = Of(
            300, "y ~ I(z > 0) + I(exp(x / 2))", "", [Any, 0.15 * Math.Exp(0.125), Any],
            row => Math.Exp(row.X / 2) * (1 + (row.Z > 0 ? 0.15 : 0) + 0.2 * row.Error)),
        ["skewed, for the mean"] = Of(80, "y ~ x", "target=mean", [Math.Exp(0.72), 1], row => row.X + Math.Exp(1.2 * row.Error)),
        ["skewed amounts, some 1,000 times too large"] = Of(
            300, "y ~ 1", "target=mean", [Math.Exp(1.125)], row => Math.Exp(1.5 * row.Error) * (row.Index < 12 ? 1000 : 1)),
        ["rounded, with faults"] = Of(100, "y ~ x", "", [0, 3], row => Math.Round(3 * row.X + 0.6 * row.Error) + (row.Index < 8 ? 5 : 0)),
        ["a scale of five, some coded 9"] = Of(
            200, "y ~ x", "", [3, 0], row => row.Index < 16 ? 9 : Math.Clamp(Math.Round(3 + 0.8 * row.Error), 1, 5)),
        ["one remote row"] = Of(
            30, "y ~ I(x + 1000 * (g == 0))", "", [0, 0], row => row.Index == 0 ? 0 : row.Error),
        ["twelve clusters"] = Of(180, "y ~ u", "cluster=g", [Any, 1], row => row.U + row.Effect + 0.4 * row.Error, size: 15),
        ["five clusters, many terms"] = Of(
            100, "y ~ poly(x, 3) + poly(z, 3)", "cluster=g", [Any, 0], row => 2 * row.Effect + Math.Exp(row.X) * row.Error / 4, size: 20),
        ["levels of three, faults"] = Of(
            240, "y ~ x | g", "", [1], row => row.X + row.Effect + row.Error + (row.Z > 1.3 ? 6 : 0), size: 3),
        ["levels of four, a spread"] = Of(
            320, "y ~ x | g", "", [1], row => row.X + row.Effect + Math.Exp(0.4 * row.X) * row.Error + (row.Z > 1.6 ? 10 : 0), size: 4),
        ["levels of three, bad leverage"] = Of(
            120, "y ~ I(x + 12 * (z > 1.4)) | g", "family=poisson", [0.3],
            row => PoissonDistribution.Draw(Math.Exp(1.5 + 0.3 * row.X + row.Effect / 2), row.Rng), size: 3),
        ["levels of four, amounts"] = Of(
            400, "y ~ x | g", "family=poisson", [0.3],
            row => Math.Exp(0.3 * row.X + row.Effect / 2) * Gamma.Sample(row.Rng, 3, 3) * (row.Z > 1.4 ? 1000 : 1), size: 4),
    };

    private static Simulation Of(int rows, string formula, string options, double[] truth, Func<Row, double> response, int size = 1) =>
        new(formula, Draws.Options(options), truth, set =>
        {
            var rng = new Rng(2, set);
            var shared = Draws.Normals(2 * rows, rng);
            Row[] all = [.. Enumerable.Range(0, rows).Select(row =>
                new Row(row, rng.NextNormal(), rng.NextNormal(), rng.NextNormal(), shared[row / size], shared[rows + row / size], rng))];
            return Draws.Frame(
                ("g", Draws.Each(rows, row => row / size)),
                ("u", Array.ConvertAll(all, row => row.U)),
                ("x", Array.ConvertAll(all, row => row.X)),
                ("z", Array.ConvertAll(all, row => row.Z)),
                ("y", Array.ConvertAll(all, row => response(row))));
        });

    /// <summary>Standard normal numbers. The rows of one group share <paramref name="U"/> and <paramref name="Effect"/>.</summary>
    private sealed record Row(int Index, double X, double Z, double Error, double U, double Effect, Rng Rng);
}

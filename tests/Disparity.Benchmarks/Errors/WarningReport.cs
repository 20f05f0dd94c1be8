using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;
using static Disparity.Benchmarks.Draws;

namespace Disparity.Benchmarks;

/// <summary>
/// How often each of the default fit's checks warns: on sound data, on plain outliers, and on what it is there to find.
/// </summary>
internal static class WarningReport
{
    private const int Samples = 400;

    private static readonly WarningKind[] Checks =
        [WarningKind.DiscountedGroup, WarningKind.Skewness, WarningKind.Curvature, WarningKind.Sequence];

    private static readonly (string Name, string Family, Func<Rng, DataFrame> Draw)[] Designs =
    [
        ("Sorted by the response", "gaussian", rng => Linear(rng, (_, _) => rng.NextNormal()).OrderBy("y")),
        ("Sorted by x", "gaussian", rng => Linear(rng, (_, _) => rng.NextNormal()).OrderBy("x")),
        ("Spread grows with x", "gaussian", rng => Linear(rng, (_, x) => Math.Exp(x / 2) * rng.NextNormal())),
        ("Student's t on 3", "gaussian", rng => Linear(rng, (_, _) => StudentT.Sample(rng, 0, 1, 3))),
        ("First 10% at +8", "gaussian", rng => Linear(rng, (row, _) => rng.NextNormal() + (row < 10 ? 8 : 0))),
        ("10% bad leverage points", "gaussian", rng =>
            Linear(rng, (row, _) => rng.NextNormal() - (row < 10 ? 10 : 0), far: 10)),
        ("Mean jumps by 8 where x > 1.2", "gaussian", rng => Linear(rng, (_, x) => rng.NextNormal() + (x > 1.2 ? 8 : 0))),
        ("Lognormal errors", "gaussian", rng => Linear(rng, (_, _) => Math.Exp(rng.NextNormal()))),
        ("Mean has 0.4 x²", "gaussian", rng => Linear(rng, (_, x) => 0.4 * x * x + rng.NextNormal())),
        ("The same, sorted by x", "gaussian", rng => Linear(rng, (_, x) => 0.4 * x * x + rng.NextNormal()).OrderBy("x")),
        ("Counts, log mean has −0.25 x²", "poisson", rng =>
            Model(rng, 100, (_, x, z) => Response("poisson", (x + z) / 2 - x * x / 4, rng))),
        ("AR(0.5) errors", "gaussian", rng => Shared(rng, Autoregression(100, 0.5, rng))),
        ("Groups of 5 share half the variance", "gaussian",
            rng => Shared(rng, [.. Normals(20, rng).SelectMany(effect => Each(5, _ => effect + rng.NextNormal()))])),
    ];

    public static void Run()
    {
        Table.Start("Data", "Level or range", "Skew", "Curve", "Sequence", "Any of these", "Any warning");
        foreach (var family in new[] { "gaussian", "binomial", "poisson", "negative-binomial", "gamma" })
        {
            foreach (var rows in new[] { family == "binomial" ? 50 : 20, 100, 500 })
            {
                Row($"Clean {family}, n = {rows}", family, rng =>
                    Model(rng, rows, (_, x, z) => Response(family, (x + z) / 2, rng)));
            }
        }

        foreach (var (name, family, draw) in Designs)
        {
            Row(name, family, draw);
        }
    }

    private static void Row(string name, string family, Func<Rng, DataFrame> draw)
    {
        var options = Options($"family={family}");
        var kinds = Repeat(
            Samples, rng => Regression.Fit(draw(rng), "y ~ x + z + g", options).Warnings.Select(w => w.Kind).ToList());
        Table.Row(
        [
            name,
            .. Checks.Select(check => Percent(kinds.Select(found => found.Contains(check)))),
            Percent(kinds.Select(found => found.Intersect(Checks).Any())),
            Percent(kinds.Select(found => found.Count > 0)),
        ]);
    }

    private static DataFrame Shared(Rng rng, double[] errors) => Linear(rng, (row, _) => errors[row]);

    private static DataFrame Linear(Rng rng, Func<int, double, double> error, int far = 0) =>
        Model(rng, 100, (row, x, z) => x + z + error(row, x), far);

    /// <summary>Two normal covariates and an idle factor. The first <paramref name="far"/> rows have x near 8.</summary>
    private static DataFrame Model(Rng rng, int rows, Func<int, double, double, double> response, int far = 0)
    {
        var x = Each(rows, row => rng.NextNormal() + (row < far ? 8 : 0));
        var z = Normals(rows, rng);
        return Frame(("x", x), ("z", z), ("g", Each(rows, row => row % 2)),
            ("y", Each(rows, row => response(row, x[row], z[row]))));
    }
}

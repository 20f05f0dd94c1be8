using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

/// <summary>Clean data in which y depends on x, and not on z or on the three-level factor g.</summary>
internal static class CleanData
{
    public static FitOptions Options(string family, Method method) => new()
    {
        Family = Family.BuiltIn.Single(known => known.Name == family),
        Method = method,
        Trials = family == "binomial" ? new Trials?(12) : null,
    };

    public static DataFrame Draw(string family, int rows, int seed)
    {
        var rng = new Rng(seed);
        var (x, z) = (Normals(rows, rng), Normals(rows, rng));
        var groups = Enumerable.Range(0, rows).Select(i => "abc"[i % 3].ToString());
        return new(
            Numbers("y", Array.ConvertAll(x, value => Response(family, value, rng))), Numbers("x", x), Numbers("z", z), Texts("g", groups));
    }

    public static double[] Normals(int count, Rng rng) => [.. Enumerable.Range(0, count).Select(_ => rng.NextNormal())];

    private static double Response(string family, double x, Rng rng) => family switch
    {
        "gaussian" => 1 + x + rng.NextNormal(),
        "binomial" => MathNet.Numerics.Distributions.Binomial.Sample(rng, 1 / (1 + Math.Exp(-0.5 * x)), 12),
        "poisson" => MathNet.Numerics.Distributions.Poisson.Sample(rng, Math.Exp(2 + 0.4 * x)),
        "negative-binomial" =>
            MathNet.Numerics.Distributions.Poisson.Sample(
                rng, Math.Exp(2 + 0.4 * x) * MathNet.Numerics.Distributions.Gamma.Sample(rng, 4, 4)),
        _ => Math.Exp(1 + 0.4 * x) * MathNet.Numerics.Distributions.Gamma.Sample(rng, 5, 5),
    };
}

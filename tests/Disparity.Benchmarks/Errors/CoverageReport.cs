using Microsoft.Data.Analysis;
using static Disparity.Benchmarks.Draws;

namespace Disparity.Benchmarks;

/// <summary>
/// How often the 95% interval of x covers, when rows are clustered, serial or sampled with unequal chances.
/// </summary>
internal static class CoverageReport
{
    private const int Samples = 1000;
    private const int BootstrapSamples = 300;
    private const int Replicates = 100;

    // The true coefficient of x is 0 in every design, so it is the same for every family and method.
    private static readonly (string Name, string Options, Func<Rng, DataFrame> Draw)[] Designs =
    [
        ("50 clusters of 6", "cluster=g", rng => Clustered(rng, 50, _ => 6)),
        ("15 clusters of 20", "cluster=g", rng => Clustered(rng, 15, _ => 20)),
        ("15 clusters of 20, 8% outliers", "cluster=g", rng => Clustered(rng, 15, _ => 20, outliers: 0.08)),
        ("20 clusters of 2 to 120", "cluster=g", rng => Clustered(rng, 20, g => (int)(2 * Math.Pow(1.241, g)))),
        ("30 clusters, 4 of them treated", "cluster=g", rng => Clustered(rng, 30, _ => 8, treated: 4)),
        ("6 clusters of 30", "cluster=g", rng => Clustered(rng, 6, _ => 30)),
        ("20 clusters, binary", "cluster=g family=binomial", rng => Clustered(rng, 20, _ => 15, "binomial")),
        ("20 clusters, counts", "cluster=g family=poisson", rng => Clustered(rng, 20, _ => 15, "poisson")),
        ("20 clusters, Gamma", "cluster=g family=gamma", rng => Clustered(rng, 20, _ => 15, "gamma")),
        ("25 firms by 12 years", "cluster=g,t", rng => Crossed(rng, 25, 12, 1)),
        ("The same, in fact independent", "cluster=g,t", rng => Crossed(rng, 25, 12, 0)),
        ("Trend, 240 periods, AR(0.5)", "serial=t", rng => Series(rng, 240, 0.5, isTrend: true)),
        ("Trend, 240 periods, AR(0.8)", "serial=t", rng => Series(rng, 240, 0.8, isTrend: true)),
        ("Trend, 40 periods, AR(0.5)", "serial=t", rng => Series(rng, 40, 0.5, isTrend: true)),
        ("Trend, 60 periods, AR(0.9)", "serial=t", rng => Series(rng, 60, 0.9, isTrend: true)),
        ("Trend, 100 independent periods", "serial=t", rng => Series(rng, 100, 0, isTrend: true)),
        ("x and errors AR(0.8), 150 periods", "serial=t", rng => Series(rng, 150, 0.8)),
        ("The same, counts", "serial=t family=poisson", rng => Series(rng, 150, 0.8, "poisson")),
        ("Survey of 200", "sampling-weights=w", rng => Survey(rng, 200, "gaussian")),
        ("Survey of 200, binary", "sampling-weights=w family=binomial", rng => Survey(rng, 200, "binomial")),
    ];

    public static void Run()
    {
        Table.Start("Design", "Option left out", "`weighted`", "`ml`", "Bootstrap", "Warned");
        foreach (var (name, words, draw) in Designs)
        {
            var options = Options(words);
            var plain = options with { Cluster = null, Serial = null, SamplingWeights = null };
            var fits = Repeat(Samples, rng => Fit(draw(rng), options));
            Table.Row(
                name,
                Percent(Repeat(Samples, rng => Covers(Fit(draw(rng), plain)))),
                Percent(fits.Select(Covers)),
                Percent(Repeat(Samples, rng => Covers(Fit(draw(rng), options with { Method = Method.MaximumLikelihood })))),
                Percent(fits.Take(BootstrapSamples).Select(
                    fit => fit.Bootstrap(Replicates)["x"] is { Lower: < 0, Upper: > 0 })),
                Percent(fits.Select(fit => fit.Warnings.Any(warning => warning.Kind == WarningKind.Sampling))));
        }
    }

    private static RegressionFit Fit(DataFrame data, FitOptions options) => Regression.Fit(data, "y ~ x + z", options);

    private static bool Covers(RegressionFit fit) => fit.Coefficients["x"] is { Lower: < 0, Upper: > 0 };

    /// <summary>Effects on a log scale are halved, which keeps the responses in an ordinary range.</summary>
    private static double Respond(string family, double eta, Rng rng) =>
        Response(family, family is "poisson" or "gamma" ? eta / 2 : eta, rng);

    private static DataFrame Clustered(
        Rng rng, int count, Func<int, int> size, string family = "gaussian", double outliers = 0, int treated = 0)
    {
        int[] g = [.. Enumerable.Range(0, count).SelectMany(cluster => Enumerable.Repeat(cluster, size(cluster)))];
        var x = treated > 0 ? Each(count, cluster => cluster < treated ? 1 : 0) : Normals(count, rng);
        var effects = Normals(count, rng);
        var z = Normals(g.Length, rng);
        var y = Each(g.Length, i => Respond(family, z[i] + effects[g[i]], rng) + (rng.NextDouble() < outliers ? 15 : 0));
        return Frame(("g", Each(g.Length, i => g[i])), ("x", Gather.Rows(x, g)), ("z", z), ("y", y));
    }

    private static DataFrame Crossed(Rng rng, int firms, int years, double strength)
    {
        var rows = firms * years;
        var z = Normals(rows, rng);
        var shared = Shared();
        return Frame(
            ("g", Each(rows, i => i / years)),
            ("t", Each(rows, i => i % years)),
            ("x", Array.ConvertAll(Shared(), value => value + rng.NextNormal())),
            ("z", z),
            ("y", Each(rows, i => z[i] + shared[i] + rng.NextNormal())));

        double[] Shared()
        {
            var effects = Normals(firms + years, rng);
            return Each(rows, i => strength * (effects[i / years] + effects[firms + i % years]));
        }
    }

    private static DataFrame Series(
        Rng rng, int periods, double persistence, string family = "gaussian", bool isTrend = false)
    {
        var t = Each(periods, i => i);
        var z = Normals(periods, rng);
        var errors = Autoregression(periods, persistence, rng);
        var y = Each(periods, i => family == "gaussian" ? z[i] + errors[i] : Respond(family, z[i] + errors[i], rng));
        return Frame(("t", t), ("x", isTrend ? t : Autoregression(periods, persistence, rng)), ("z", z), ("y", y));
    }

    /// <summary>
    /// One stratum has a slope of 1 and the other of −1. They are equally large, but the first is a sixth of the
    /// sample.
    /// </summary>
    private static DataFrame Survey(Rng rng, int rows, string family)
    {
        var x = Normals(rows, rng);
        var z = Normals(rows, rng);
        var sign = Each(rows, _ => rng.Next(6) == 0 ? 1 : -1);
        var w = Each(rows, i => (sign[i] > 0 ? 5 : 1) * Math.Exp(rng.NextNormal() / 2));
        return Frame(("w", w), ("x", x), ("z", z), ("y", Each(rows, i => Respond(family, z[i] + sign[i] * x[i] / 2, rng))));
    }
}

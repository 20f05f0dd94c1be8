using Disparity.Data;
using Microsoft.Data.Analysis;

namespace Disparity.Tests;

/// <summary>Data whose rows are not independent draws.</summary>
internal static class Samplings
{
    public static string PathOf(string file) => Path.Combine(AppContext.BaseDirectory, "Files", "Sampling", file);

    /// <summary>An unbalanced panel of 25 firms and 20 years, which Files/Sampling/generate.R wrote.</summary>
    public static DataFrame Panel() => DataFile.Read(PathOf("panel.csv"));

    /// <summary>Options from words such as "method=ml cluster=firm".</summary>
    public static FitOptions Options(string words)
    {
        var given = words.Split(' ').Select(word => word.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
        return OptionCatalog.Fit.Apply(new(), given.GetValueOrDefault);
    }

    public static double[] Errors(this RegressionFit fit) => [.. fit.Coefficients.Select(term => term.StdError)];

    public static string SamplingWarnings(this RegressionFit fit) =>
        string.Join(' ', fit.Warnings.Where(warning => warning.Kind == WarningKind.Sampling));

    /// <summary>y = x + z + a firm's effect + noise, with x constant within a firm.</summary>
    public static DataFrame Clustered(int firms, int size, int seed, double outliers = 0)
    {
        var rng = new Rng(seed);
        var effects = CleanData.Normals(firms, rng);
        var x = CleanData.Normals(firms, rng);
        var z = CleanData.Normals(firms * size, rng);
        int[] firm = [.. z.Select((_, row) => row / size)];
        return Samples.Table(
            ("firm", firm.Select(g => (double)g)),
            ("x", firm.Select(g => x[g])),
            ("z", z),
            ("y", firm.Select(
                (g, row) => x[g] + z[row] + effects[g] + rng.NextNormal() + (rng.NextDouble() < outliers ? 15 : 0))));
    }

    /// <summary>y = x + an autoregression, with x a trend.</summary>
    public static DataFrame Series(int periods, double persistence, int seed)
    {
        var rng = new Rng(seed);
        var error = rng.NextNormal() / Math.Sqrt(1 - persistence * persistence);
        double[] x = [.. Enumerable.Range(0, periods).Select(t => t / 10.0)];
        return Samples.Table(("x", x), ("y", x.Select(value => value + (error = persistence * error + rng.NextNormal()))));
    }
}

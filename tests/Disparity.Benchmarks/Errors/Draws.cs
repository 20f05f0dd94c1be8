using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;

namespace Disparity.Benchmarks;

/// <summary>The parts from which the studies of standard errors and of warnings build their data.</summary>
internal static class Draws
{
    public static double[] Each(int count, Func<int, double> value) => [.. Enumerable.Range(0, count).Select(value)];

    public static double[] Normals(int count, Rng rng) => Each(count, _ => rng.NextNormal());

    /// <summary>A first-order autoregression of variance 1.</summary>
    public static double[] Autoregression(int count, double persistence, Rng rng)
    {
        var value = rng.NextNormal();
        return Each(count, _ => value = persistence * value + Math.Sqrt(1 - persistence * persistence) * rng.NextNormal());
    }

    /// <summary>A response whose linear predictor is <paramref name="eta"/>, plus a level that suits the family.</summary>
    public static double Response(string family, double eta, Rng rng) => family switch
    {
        "gaussian" => eta + rng.NextNormal(),
        "binomial" => rng.NextDouble() < 1 / (1 + Math.Exp(-eta)) ? 1 : 0,
        "poisson" => Poisson.Sample(rng, Math.Exp(1 + eta)),
        "negative-binomial" => Poisson.Sample(rng, Math.Exp(1.5 + eta) * Gamma.Sample(rng, 2, 2)),
        _ => Math.Exp(eta) * Gamma.Sample(rng, 3, 3),
    };

    public static DataFrame Frame(params (string Name, double[] Values)[] columns) =>
        new(columns.Select(column => new DoubleDataFrameColumn(column.Name, column.Values)));

    /// <summary>Options from words such as "family=poisson cluster=firm".</summary>
    public static FitOptions Options(string words) => OptionCatalog.Fit.Apply(
        new(), name => Array.Find(words.Split(' '), word =>
            word.StartsWith(name + "=", StringComparison.Ordinal))?[(name.Length + 1)..]);

    /// <summary>The results on many samples, each from its own random stream.</summary>
    public static T[] Repeat<T>(int samples, Func<Rng, T> study)
    {
        var results = new T[samples];
        Parallel.For(0, samples, index => results[index] = study(new(1, index)));
        return results;
    }

    public static string Percent(IEnumerable<bool> events) => $"{100 * events.Average(happened => happened ? 1 : 0):F1}";
}

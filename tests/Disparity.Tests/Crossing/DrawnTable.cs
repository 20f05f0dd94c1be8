using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

/// <summary>Simulates the table of a <see cref="Draw"/>.</summary>
internal static class DrawnTable
{
    public static DataFrame Of(Draw draw, Rng rng)
    {
        double[] effects = [.. Enumerable.Range(0, Math.Max(1, draw.Levels)).Select(_ => draw.Levels > 0 ? 0.4 * rng.NextNormal() : 0)];
        var rows = Enumerable.Range(0, draw.Rows).ToArray();
        var x = Each(_ => 1 + 4 * rng.NextDouble());
        var z = Each(_ => rng.NextNormal());
        var a = Each(row => row % 3);
        var g = Each(row => row / 3 % effects.Length);
        var trials = Each(_ => draw.Flags.ContainsKey("trials") ? 5 + rng.Next(10) : 1);
        var signal = Each(row => 0.3 * (x[row] - 3) + (draw.IsCurve ? 0 : 0.1 * z[row] + 0.2 * (a[row] - 1)) + effects[(int)g[row]]);
        var isFaulty = Array.ConvertAll(rows, _ => rng.NextDouble() < 0.08);
        var y = Each(row => Response(draw, signal[row], Noise(draw.Structure, x[row], a[row], rng), trials[row], rng));
        foreach (var row in rows)
        {
            y[row] = Spoiled(draw, y[row], trials[row], isFaulty[row], rng);
            x[row] += draw.Structure == Structure.Leverage && isFaulty[row] ? 12 : 0;
            x[row] = draw.Structure == Structure.Ties ? Math.Round(x[row]) : x[row];
            x[row] = draw.Structure == Structure.Missing && isFaulty[row] ? double.NaN : x[row];
        }

        return new(
            Numbers("y", y),
            Numbers("y2", Each(row => signal[row] + rng.NextNormal())),
            Numbers("x", x),
            Numbers("z", z),
            Texts("a", a.Select(Label)),
            Texts("g", g.Select(Label)),
            Texts("c", Each(_ => rng.Next(14)).Select(Label)),
            Numbers("t", Each(row => row / 2)),
            Numbers("m", trials),
            Numbers("e", Each(_ => 1 + 2 * rng.NextDouble())),
            Numbers("o", Each(_ => 0.02 * rng.NextDouble())),
            Numbers("w", Each(_ => 1 + rng.Next(3))),
            Numbers("s", Each(_ => 1 + 4 * rng.NextDouble())));

        double[] Each(Func<int, double> value) => [.. rows.Select(value)];
    }

    private static string Label(double code) => $"{(char)('a' + (int)code / 26)}{(char)('a' + (int)code % 26)}";

    /// <summary>The multiple of the usual noise that a row has.</summary>
    private static double Noise(Structure structure, double x, double a, Rng rng) => structure switch
    {
        Structure.SpreadAlongX => Math.Exp(0.5 * (x - 3)),
        Structure.SpreadByLevel => a == 0 ? 3 : 0.7,
        Structure.LongTails => 1 / Math.Sqrt(Gamma.Sample(rng, 1.5, 1.5)),
        _ => 1,
    };

    /// <summary>Counts and proportions take extra noise as overdispersion.</summary>
    private static double Response(Draw draw, double signal, double noise, double trials, Rng rng)
    {
        var mean = Math.Exp(1.5 + signal);
        var shock = noise == 1 ? 0 : Math.Clamp(0.4 * noise * rng.NextNormal(), -3, 3);
        var chance = 1 / (1 + Math.Exp(0.5 - 1.5 * signal - shock));
        return draw.Family.Name switch
        {
            "binomial" or "joint" => Enumerable.Range(0, (int)trials).Count(_ => rng.NextDouble() < chance),
            "poisson" => PoissonDistribution.Draw(mean * Math.Exp(shock), rng),
            "negative-binomial" => PoissonDistribution.Draw(mean * Math.Exp(shock) * Gamma.Sample(rng, 3, 3), rng),
            "gamma" => mean * Math.Exp(shock) * Gamma.Sample(rng, 8, 8),
            "ordinal" or "multinomial" => Math.Clamp(Math.Round(2 + signal + noise * rng.NextNormal()), 1, 3),
            _ when draw.IsCurve || draw.Link is Link.Log or Link.Inverse => mean + 0.4 * noise * rng.NextNormal(),
            _ => 5 + 2 * signal + 0.5 * noise * rng.NextNormal(),
        };
    }

    private static double Spoiled(Draw draw, double y, double trials, bool isFaulty, Rng rng)
    {
        var isLevel = draw.Family == Family.Ordinal || draw.Family == Family.Multinomial;
        var isBounded = draw.Family == Family.Binomial || draw.Family == Family.Joint;
        return draw.Structure switch
        {
            Structure.Outliers when isFaulty && isLevel => 3,
            Structure.Outliers when isFaulty && isBounded => trials,
            Structure.Outliers when isFaulty => 3 * y + 20 + rng.Next(30),
            Structure.ExtraZeros when !isLevel && rng.NextDouble() < 0.3 => 0,
            Structure.Ties => Math.Ceiling(y),
            _ => y,
        };
    }
}

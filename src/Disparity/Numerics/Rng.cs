using System.Numerics;

namespace Disparity;

/// <summary>
/// The xoshiro256** generator of Blackman and Vigna. Unlike <see cref="Random"/> its sequence is fixed across
/// .NET versions, and each (seed, stream) pair is independent, so parallel work repeats on any number of threads.
/// </summary>
internal sealed class Rng : Random
{
    private ulong s0, s1, s2, s3;
    private double spareNormal = double.NaN;

    public Rng(long seed, long stream = 0)
    {
        var state = (ulong)seed;
        state = SplitMix(ref state) ^ (ulong)stream;
        state = SplitMix(ref state);
        (s0, s1, s2, s3) = (SplitMix(ref state), SplitMix(ref state), SplitMix(ref state), SplitMix(ref state));
    }

    /// <summary>Uniform on the open interval (0, 1).</summary>
    public override double NextDouble() => ((NextBits() >> 12) + 0.5) / (1UL << 52);

    public override int Next() => Next(int.MaxValue);

    public override int Next(int maxValue) => (int)Math.BigMul(NextBits(), (ulong)maxValue, out _);

    public override int Next(int minValue, int maxValue) =>
        (int)(minValue + (long)Math.BigMul(NextBits(), (ulong)((long)maxValue - minValue), out _));

    // The base class would fill an array from its own, unseeded generator.
    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    /// <summary>A standard normal draw, by the polar method.</summary>
    public double NextNormal()
    {
        if (!double.IsNaN(spareNormal))
        {
            (var spare, spareNormal) = (spareNormal, double.NaN);
            return spare;
        }

        double u, v, radius;
        do
        {
            (u, v) = (2 * NextDouble() - 1, 2 * NextDouble() - 1);
            radius = u * u + v * v;
        }
        while (radius >= 1);

        var factor = Math.Sqrt(-2 * Math.Log(radius) / radius);
        spareNormal = v * factor;
        return u * factor;
    }

    protected override double Sample() => NextDouble();

    private static ulong SplitMix(ref ulong state)
    {
        var z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    private ulong NextBits()
    {
        var result = BitOperations.RotateLeft(s1 * 5, 7) * 9;
        var shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }
}

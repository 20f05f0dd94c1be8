using System.Numerics;
using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>Tukey's bisquare loss, tuned for 50% breakdown. Residuals are padded with zeros to whole <see cref="Lanes"/>.</summary>
internal static class Bisquare
{
    /// <summary>The loss is 1 from this many scales on, and averages ½ over a standard normal distribution.</summary>
    public const double Reach = 1.547645;

    /// <summary>The scale at which the losses add up to <paramref name="target"/>, or 0 if that is at most <paramref name="floor"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Scale(ReadOnlySpan<double> residuals, double target, double guess, double floor, double tolerance)
    {
        // Newton's method inside a bracket. Strides are squared until there is one, so a guess may be wrong by any factor.
        var (scale, low, high, stride) = (Math.Max(guess, floor), 0.0, double.PositiveInfinity, 2.0);
        for (var iteration = 0; iteration < 100; iteration++)
        {
            var (loss, slope) = Loss(residuals, scale);
            if (loss <= target && scale <= floor)
            {
                return 0;
            }

            (low, high) = loss > target ? (scale, high) : (low, scale);
            var change = (loss - target) / slope;
            if (Math.Abs(change) < tolerance)
            {
                return scale * (1 + change);
            }

            var next = change > 0 ? scale * (1 + change) : scale / (1 - change);
            if (!(Math.Abs(change) < 1 && next > low && next < high))
            {
                next = low == 0 ? scale / stride : double.IsFinite(high) ? Math.Sqrt(low) * Math.Sqrt(high) : scale * stride;
                stride = Math.Min(stride * stride, 1e20);
            }

            scale = Math.Max(next, floor);
        }

        return scale;
    }

    /// <summary>The total loss, and minus its derivative in the log of the scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Loss, double Slope) Loss(ReadOnlySpan<double> residuals, double scale)
    {
        Vector<double> kept = default, slope = default, inverse = new(1 / (Reach * scale));
        foreach (var residual in Lanes.Read(residuals))
        {
            var rest = Rest(residual * inverse);
            kept += rest * rest * rest;
            slope += rest * rest * (Vector<double>.One - rest);
        }

        return (residuals.Length - Vector.Sum(kept), 6 * Vector.Sum(slope));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Weights(ReadOnlySpan<double> residuals, double scale, Span<double> weights)
    {
        var inverse = new Vector<double>(1 / (Reach * scale));
        var source = Lanes.Read(residuals);
        var results = Lanes.Write(weights);
        for (var i = 0; i < source.Length; i++)
        {
            var rest = Rest(source[i] * inverse);
            results[i] = rest * rest;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Rest(Vector<double> u) => Vector.MaxNative(Vector<double>.One - u * u, Vector<double>.Zero);
}

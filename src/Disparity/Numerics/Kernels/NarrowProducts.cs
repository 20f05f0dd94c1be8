using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Disparity;

/// <summary>Z′WZ and Z′Wy for a matrix of so few columns that all their sums fit in the registers at once.</summary>
internal static class NarrowProducts
{
    /// <summary>The most columns.</summary>
    public const int Columns = 4;

    /// <summary>
    /// Adds the lower triangle (row by row) and the moments, over a run of rows that fills at least one vector.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(
        Matrix z, int first, ReadOnlySpan<double> weights, ReadOnlySpan<double> y, Span<double> gram, Span<double> moments)
    {
        var size = z.Columns;
        var count = weights.Length;
        ArgumentOutOfRangeException.ThrowIfLessThan(count, Lanes.Width);

        // Past the last column it is repeated, and those sums are dropped.
        ref var z0 = ref MemoryMarshal.GetReference(z.Column(0).AsSpan(first, count));
        ref var z1 = ref MemoryMarshal.GetReference(z.Column(Math.Min(1, size - 1)).AsSpan(first, count));
        ref var z2 = ref MemoryMarshal.GetReference(z.Column(Math.Min(2, size - 1)).AsSpan(first, count));
        ref var z3 = ref MemoryMarshal.GetReference(z.Column(size - 1).AsSpan(first, count));
        ref var response = ref MemoryMarshal.GetReference(y[..count]);
        Vector<double> s00 = default, s10 = default, s11 = default, s20 = default, s21 = default, s22 = default;
        Vector<double> s30 = default, s31 = default, s32 = default, s33 = default;
        Vector<double> m0 = default, m1 = default, m2 = default, m3 = default;
        for (var done = 0; done < count; done += Lanes.Width)
        {
            // The last vector ends at the last row, and gives no weight to the rows that it meets again.
            var at = (nuint)Math.Min(done, count - Lanes.Width);
            var isNew = Vector.GreaterThanOrEqual(Vector<long>.Indices, new(done - (long)at));
            var w = Vector.LoadUnsafe(ref MemoryMarshal.GetReference(weights), at) & Vector.AsVectorDouble(isNew);
            var r = Vector.LoadUnsafe(ref response, at);
            var a = Vector.LoadUnsafe(ref z0, at);
            var b = Vector.LoadUnsafe(ref z1, at);
            var c = Vector.LoadUnsafe(ref z2, at);
            var d = Vector.LoadUnsafe(ref z3, at);
            s00 = Vector.MultiplyAddEstimate(w * a, a, s00);
            m0 = Vector.MultiplyAddEstimate(w * a, r, m0);
            s10 = Vector.MultiplyAddEstimate(w * b, a, s10);
            s11 = Vector.MultiplyAddEstimate(w * b, b, s11);
            m1 = Vector.MultiplyAddEstimate(w * b, r, m1);
            s20 = Vector.MultiplyAddEstimate(w * c, a, s20);
            s21 = Vector.MultiplyAddEstimate(w * c, b, s21);
            s22 = Vector.MultiplyAddEstimate(w * c, c, s22);
            m2 = Vector.MultiplyAddEstimate(w * c, r, m2);
            s30 = Vector.MultiplyAddEstimate(w * d, a, s30);
            s31 = Vector.MultiplyAddEstimate(w * d, b, s31);
            s32 = Vector.MultiplyAddEstimate(w * d, c, s32);
            s33 = Vector.MultiplyAddEstimate(w * d, d, s33);
            m3 = Vector.MultiplyAddEstimate(w * d, r, m3);
        }

        gram[0] += Vector.Sum(s00);
        moments[0] += Vector.Sum(m0);
        if (size > 1)
        {
            gram[size] += Vector.Sum(s10);
            gram[size + 1] += Vector.Sum(s11);
            moments[1] += Vector.Sum(m1);
        }

        if (size > 2)
        {
            gram[2 * size] += Vector.Sum(s20);
            gram[2 * size + 1] += Vector.Sum(s21);
            gram[2 * size + 2] += Vector.Sum(s22);
            moments[2] += Vector.Sum(m2);
        }

        if (size > 3)
        {
            gram[3 * size] += Vector.Sum(s30);
            gram[3 * size + 1] += Vector.Sum(s31);
            gram[3 * size + 2] += Vector.Sum(s32);
            gram[3 * size + 3] += Vector.Sum(s33);
            moments[3] += Vector.Sum(m3);
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Disparity;

/// <summary>The two passes over a tall matrix that take most of a fit's time. Both work in blocks of rows that stay in the cache.</summary>
internal static class RowKernels
{
    private const int BlockRows = 512;

    /// <summary>Writes y − Zb. The result may overwrite y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Residuals(Matrix z, ReadOnlySpan<double> y, ReadOnlySpan<double> coefficients, Span<double> residuals)
    {
        for (var first = 0; first < z.Rows; first += BlockRows)
        {
            var block = residuals.Slice(first, Math.Min(BlockRows, z.Rows - first));
            var source = y.Slice(first, block.Length);
            var results = Lanes.Write(block);
            for (var j = 0; j < z.Columns; j += 2, source = block)
            {
                var next = Math.Min(j + 1, z.Columns - 1);
                ReadOnlySpan<double> left = z.Column(j).AsSpan(first, block.Length), right = z.Column(next).AsSpan(first, block.Length);
                var (a, b) = (-coefficients[j], next > j ? -coefficients[next] : 0);
                for (var i = 0; i < results.Length; i++)
                {
                    results[i] = Vector.MultiplyAddEstimate(At(right, i), new(b), Vector.MultiplyAddEstimate(At(left, i), new(a), At(source, i)));
                }

                for (var i = results.Length * Lanes.Width; i < block.Length; i++)
                {
                    block[i] = source[i] + left[i] * a + right[i] * b;
                }
            }
        }
    }

    /// <summary>Overwrites the lower triangle of Z′WZ (row by row) and Z′Wy. No weights means weights of 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void CrossProducts(Matrix z, ReadOnlySpan<double> weights, ReadOnlySpan<double> y, Span<double> gram, Span<double> moments)
    {
        var size = z.Columns;
        gram.Clear();
        moments.Clear();
        for (var first = 0; first < z.Rows; first += BlockRows)
        {
            var count = Math.Min(BlockRows, z.Rows - first);
            var w = weights.IsEmpty ? Ones.AsSpan(0, count) : weights.Slice(first, count);
            var response = y.Slice(first, count);
            for (var j = 0; j < size; j++)
            {
                // The response stands in for the columns past the diagonal, so the last group of four gives its moment too.
                for (var k = 0; k <= j + 1; k += 4)
                {
                    var (a, b, c, d) = FourProducts(
                        w,
                        z.Column(j).AsSpan(first, count),
                        k <= j ? z.Column(k).AsSpan(first, count) : response,
                        k + 1 <= j ? z.Column(k + 1).AsSpan(first, count) : response,
                        k + 2 <= j ? z.Column(k + 2).AsSpan(first, count) : response,
                        k + 3 <= j ? z.Column(k + 3).AsSpan(first, count) : response);
                    ReadOnlySpan<double> sums = [a, b, c, d];
                    for (var l = 0; l < 4 && k + l <= j; l++)
                    {
                        gram[j * size + k + l] += sums[l];
                    }

                    moments[j] += k + 3 > j ? d : 0;
                }
            }
        }
    }

    /// <summary>The sum of the products of three values in each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> weights, ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        left = left[..weights.Length];
        right = right[..weights.Length];
        var sums = Vector<double>.Zero;
        var vectors = weights.Length / Lanes.Width;
        for (var i = 0; i < vectors; i++)
        {
            sums = Vector.MultiplyAddEstimate(At(weights, i) * At(left, i), At(right, i), sums);
        }

        var sum = Vector.Sum(sums);
        for (var i = vectors * Lanes.Width; i < weights.Length; i++)
        {
            sum += weights[i] * left[i] * right[i];
        }

        return sum;
    }

    private static double[] Ones { get; } = [.. Enumerable.Repeat(1.0, BlockRows)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double, double, double, double) FourProducts(
        ReadOnlySpan<double> w,
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> b,
        ReadOnlySpan<double> c,
        ReadOnlySpan<double> d)
    {
        Vector<double> withA = default, withB = default, withC = default, withD = default;
        var vectors = x.Length / Lanes.Width;
        for (var i = 0; i < vectors; i++)
        {
            var weighted = At(w, i) * At(x, i);
            withA = Vector.MultiplyAddEstimate(weighted, At(a, i), withA);
            withB = Vector.MultiplyAddEstimate(weighted, At(b, i), withB);
            withC = Vector.MultiplyAddEstimate(weighted, At(c, i), withC);
            withD = Vector.MultiplyAddEstimate(weighted, At(d, i), withD);
        }

        var (sumA, sumB, sumC, sumD) = (Vector.Sum(withA), Vector.Sum(withB), Vector.Sum(withC), Vector.Sum(withD));
        for (var i = vectors * Lanes.Width; i < x.Length; i++)
        {
            var weighted = w[i] * x[i];
            (sumA, sumB, sumC, sumD) = (sumA + weighted * a[i], sumB + weighted * b[i], sumC + weighted * c[i], sumD + weighted * d[i]);
        }

        return (sumA, sumB, sumC, sumD);
    }

    // Unchecked: every caller has just sliced its spans to one length.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> At(ReadOnlySpan<double> values, int vector) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)(vector * Lanes.Width));
}

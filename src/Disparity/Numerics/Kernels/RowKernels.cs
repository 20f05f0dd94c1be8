using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Disparity;

/// <summary>
/// The passes over a tall matrix that take most of a fit's time. They work in blocks of rows that stay in the cache.
/// </summary>
internal static class RowKernels
{
    public const int BlockRows = 512;

    // From this many columns and rows on, tiles repay their setting up.
    private const int TiledColumns = 5;
    private const int TiledRows = 128;

    /// <summary>Writes y − Zb. The result may overwrite y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Residuals(Matrix z, ReadOnlySpan<double> y, ReadOnlySpan<double> coefficients, Span<double> residuals) =>
        Combine(z, 0, y[..z.Rows], coefficients, -1, residuals[..z.Rows]);

    /// <summary>Writes some values plus a multiple of Zb, over a run of rows. The result may overwrite the values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(
        Matrix z, int first, ReadOnlySpan<double> values, ReadOnlySpan<double> coefficients, double multiple, Span<double> result)
    {
        var last = z.Columns - 1;
        for (var done = 0; done < result.Length; done += BlockRows)
        {
            var block = result.Slice(done, Math.Min(BlockRows, result.Length - done));
            var source = values.Slice(done, block.Length);
            var results = Lanes.Write(block);
            for (var j = 0; j <= last; j += 4, source = block)
            {
                // Past the last column it is repeated, with no coefficient.
                ReadOnlySpan<double> z0 = z.Column(j).AsSpan(first + done, block.Length);
                ReadOnlySpan<double> z1 = z.Column(Math.Min(j + 1, last)).AsSpan(first + done, block.Length);
                ReadOnlySpan<double> z2 = z.Column(Math.Min(j + 2, last)).AsSpan(first + done, block.Length);
                ReadOnlySpan<double> z3 = z.Column(Math.Min(j + 3, last)).AsSpan(first + done, block.Length);
                var b0 = multiple * coefficients[j];
                var b1 = j + 1 <= last ? multiple * coefficients[j + 1] : 0;
                var b2 = j + 2 <= last ? multiple * coefficients[j + 2] : 0;
                var b3 = j + 3 <= last ? multiple * coefficients[j + 3] : 0;
                Vector<double> v0 = new(b0), v1 = new(b1), v2 = new(b2), v3 = new(b3);
                for (var i = 0; i < results.Length; i++)
                {
                    var sum = Vector.MultiplyAddEstimate(
                        At(z1, i), v1, Vector.MultiplyAddEstimate(At(z0, i), v0, At(source, i)));
                    results[i] = Vector.MultiplyAddEstimate(At(z3, i), v3, Vector.MultiplyAddEstimate(At(z2, i), v2, sum));
                }

                // Equal rows must give equal results, so the last few are rounded as the others are.
                for (var i = results.Length * Lanes.Width; i < block.Length; i++)
                {
                    var sum = double.MultiplyAddEstimate(z1[i], b1, double.MultiplyAddEstimate(z0[i], b0, source[i]));
                    block[i] = double.MultiplyAddEstimate(z3[i], b3, double.MultiplyAddEstimate(z2[i], b2, sum));
                }
            }
        }
    }

    /// <summary>Adds Z′v, for values v at a run of rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMoments(Matrix z, int first, ReadOnlySpan<double> values, Span<double> moments)
    {
        for (var done = 0; done < values.Length; done += BlockRows)
        {
            var block = values.Slice(done, Math.Min(BlockRows, values.Length - done));
            AddProductsOfOne(Ones.AsSpan(0, block.Length), block, z, first + done, z.Columns, moments);
        }
    }

    /// <summary>Adds Z′W(y − Zb). No weights means ones, and no response or coefficients means zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static void AddResidualMoments(
        Matrix z, ReadOnlySpan<double> weights, ReadOnlySpan<double> y, ReadOnlySpan<double> coefficients, Span<double> moments)
    {
        Span<double> scratch = stackalloc double[coefficients.IsEmpty ? 0 : Math.Min(BlockRows, z.Rows)];
        for (var first = 0; first < z.Rows; first += BlockRows)
        {
            var count = Math.Min(BlockRows, z.Rows - first);
            scoped var residuals = y.IsEmpty ? Zeros.AsSpan(0, count) : y.Slice(first, count);
            if (!coefficients.IsEmpty)
            {
                Combine(z, first, residuals, coefficients, -1, scratch[..count]);
                residuals = scratch[..count];
            }

            AddProductsOfOne(weights.IsEmpty ? Ones.AsSpan(0, count) : weights.Slice(first, count), residuals, z, first, z.Columns, moments);
        }
    }

    /// <inheritdoc cref="ProductTiles.Add"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProducts(
        Matrix left, Matrix right, int first, ReadOnlySpan<double> weights, Span<double> target, int stride, bool isLower)
    {
        if (left.Columns >= TiledColumns && weights.Length >= TiledRows)
        {
            ProductTiles.Add(left, right, first, weights, target, stride, isLower);
            return;
        }

        for (var i = 0; i < left.Columns; i++)
        {
            var column = left.Column(i).AsSpan(first, weights.Length);
            AddProductsOfOne(weights, column, right, first, isLower ? i + 1 : right.Columns, target[(i * stride)..]);
        }
    }

    /// <summary>Overwrites the lower triangle of Z′WZ (row by row) and Z′Wy. No weights means weights of 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void CrossProducts(
        Matrix z, ReadOnlySpan<double> weights, ReadOnlySpan<double> y, Span<double> gram, Span<double> moments)
    {
        var size = z.Columns;
        gram.Clear();
        moments.Clear();
        for (var first = 0; first < z.Rows; first += BlockRows)
        {
            var count = Math.Min(BlockRows, z.Rows - first);
            var w = weights.IsEmpty ? Ones.AsSpan(0, count) : weights.Slice(first, count);
            var response = y.Slice(first, count);
            if (size is > 0 and <= NarrowProducts.Columns && count >= Lanes.Width)
            {
                NarrowProducts.Add(z, first, w, response, gram, moments);
                continue;
            }

            AddProducts(z, z, first, w, gram, size, isLower: true);
            AddProductsOfOne(w, response, z, first, size, moments);
        }
    }

    /// <summary>The sum of the products of three values in each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double WeightedSum(ReadOnlySpan<double> weights, ReadOnlySpan<double> left, ReadOnlySpan<double> right)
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

    private static double[] Zeros { get; } = new double[BlockRows];

    /// <summary>Adds the weighted products of one column with the first so many of a matrix, over a run of rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddProductsOfOne(
        ReadOnlySpan<double> weights, ReadOnlySpan<double> x, Matrix z, int first, int columns, Span<double> sums)
    {
        weights = weights[..x.Length];
        var last = columns - 1;
        for (var j = 0; j <= last; j += 4)
        {
            var (a, b, c, d) = FourProducts(
                weights,
                x,
                z.Column(j).AsSpan(first, x.Length),
                z.Column(Math.Min(j + 1, last)).AsSpan(first, x.Length),
                z.Column(Math.Min(j + 2, last)).AsSpan(first, x.Length),
                z.Column(Math.Min(j + 3, last)).AsSpan(first, x.Length));
            ReadOnlySpan<double> products = [a, b, c, d];
            for (var k = 0; k < 4 && j + k <= last; k++)
            {
                sums[j + k] += products[k];
            }
        }
    }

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
            (sumA, sumB, sumC, sumD) =
                (sumA + weighted * a[i], sumB + weighted * b[i], sumC + weighted * c[i], sumD + weighted * d[i]);
        }

        return (sumA, sumB, sumC, sumD);
    }

    // Unchecked: every caller has just sliced its spans to one length.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> At(ReadOnlySpan<double> values, int vector) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)(vector * Lanes.Width));
}

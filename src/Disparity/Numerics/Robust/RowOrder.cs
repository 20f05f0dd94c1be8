using System.Numerics.Tensors;

namespace Disparity;

/// <summary>
/// An order of the rows that follows from their content, so that their order in the file chooses no sample or subset: by the
/// size of their least-squares residuals, which a change of units or of coefficients leaves alone.
/// </summary>
internal sealed class RowOrder
{
    // In root mean square residuals: far above rounding error, and far below the gap between most distinct rows.
    private const double TieBreak = 1e-7;

    // Rows are counted into this many buckets for each one wanted, so that only a few buckets need sorting.
    private const int BucketsPerRow = 32;

    private readonly double[] keys;

    /// <param name="z">The basis.</param>
    /// <param name="y">The response.</param>
    /// <param name="others">Further columns that tell rows apart.</param>
    public RowOrder(Matrix z, double[] y, IEnumerable<double[]>? others = null)
    {
        keys = GC.AllocateUninitializedArray<double>(z.Rows);
        RowKernels.Residuals(z, y, LeastSquares.Solve(z, y, null, keys)?.Coefficients ?? new double[z.Columns], keys);
        var size = Math.Max(Statistics.Norm(keys) / Math.Sqrt(z.Rows), 1e-300);
        foreach (ref var key in keys.AsSpan())
        {
            key = (Math.Abs(key) + TieBreak * key) / size;
        }

        // No sum of small whole multiples of these factors is zero, so rows that differ anywhere get different keys.
        var factors = Enumerable.Range(0, z.Columns).Select(j => TieBreak / (Math.PI + j)).ToArray();
        RowKernels.Residuals(z, keys, factors, keys);
        foreach (var (j, column) in (others ?? []).Index())
        {
            var largest = Math.Max(Math.Abs(TensorPrimitives.MaxMagnitude<double>(column)), 1e-300);
            TensorPrimitives.MultiplyAdd<double>(column, TieBreak / (Math.E + j) / largest, keys, keys);
        }
    }

    /// <summary>Puts some rows in this order.</summary>
    public int[] Sort(int[] rows)
    {
        Array.Sort(Gather.Rows(keys, rows), rows);
        return rows;
    }

    /// <summary>So many rows at even steps along the order, which keeps the share of large residuals; or all, if there are fewer.</summary>
    public int[] Evenly(int count)
    {
        if (count >= keys.Length)
        {
            return Sort([.. Enumerable.Range(0, keys.Length)]);
        }

        var buckets = (int)Math.Min((long)BucketsPerRow * count, keys.Length);
        var sizes = new int[buckets];
        foreach (var key in keys)
        {
            sizes[BucketOf(key, buckets)]++;
        }

        // The buckets without a wanted rank are emptied, and each wanted rank is counted among the rows that remain.
        var ranks = new int[count];
        for (int bucket = 0, passed = 0, skipped = 0, next = 0; bucket < buckets; bucket++)
        {
            var first = next;
            for (passed += sizes[bucket]; next < count && RankOf(next) < passed; next++)
            {
                ranks[next] = RankOf(next) - skipped;
            }

            if (next == first)
            {
                skipped += sizes[bucket];
                sizes[bucket] = 0;
            }
        }

        var remaining = new List<int>();
        for (var row = 0; row < keys.Length; row++)
        {
            if (sizes[BucketOf(keys[row], buckets)] > 0)
            {
                remaining.Add(row);
            }
        }

        var sorted = Sort([.. remaining]);
        return Array.ConvertAll(ranks, rank => sorted[rank]);

        int RankOf(int k) => (int)((k + 0.5) * keys.Length / count);
    }

    private static int BucketOf(double key, int buckets) => key > 0 ? Math.Min((int)(buckets * (1 - 1 / (1 + key))), buckets - 1) : 0;
}

using System.Runtime.CompilerServices;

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
        keys = LongArrays.Unset<double>(z.Rows);
        RowKernels.Residuals(z, y, LeastSquares.Solve(z, y)?.Coefficients ?? new double[z.Columns], keys);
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
            var largest = Math.Max(Spans.LargestSize(column), 1e-300);
            Spans.MultiplyAdd(column, TieBreak / (Math.E + j) / largest, keys, keys);
        }
    }

    /// <summary>Puts some rows in this order.</summary>
    public int[] Sort(int[] rows)
    {
        Array.Sort(Gather.Rows(keys, rows), rows);
        return rows;
    }

    /// <summary>So many rows at even steps along the order, which keeps the share of large residuals; or all, if there are fewer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Evenly(int count)
    {
        count = Math.Min(count, keys.Length);
        if (count == keys.Length)
        {
            return Sort([.. Enumerable.Range(0, count)]);
        }

        var buckets = (int)Math.Min((long)BucketsPerRow * count, keys.Length);
        var ends = new int[buckets];
        foreach (var key in keys)
        {
            ends[BucketOf(key, buckets)]++;
        }

        // The buckets without a wanted rank are passed over, and each wanted rank is counted among the rows that remain.
        var ranks = new int[count];
        var remaining = 0;
        for (int bucket = 0, passed = 0, next = 0, rank = RankOf(0); bucket < buckets; bucket++)
        {
            var size = ends[bucket];
            var first = next;
            for (; next < count && rank < passed + size; rank = RankOf(++next))
            {
                ranks[next] = rank - passed + remaining;
            }

            passed += size;
            ends[bucket] = next > first ? remaining : -1;
            remaining += next > first ? size : 0;
        }

        var rows = new int[remaining];
        var sorted = new double[remaining];
        for (var row = 0; row < keys.Length; row++)
        {
            ref var end = ref ends[BucketOf(keys[row], buckets)];
            if (end >= 0)
            {
                sorted[end] = keys[row];
                rows[end++] = row;
            }
        }

        var start = 0;
        foreach (var end in ends)
        {
            if (end - start > 1)
            {
                sorted.AsSpan(start..end).Sort(rows.AsSpan(start..end));
            }

            start = Math.Max(start, end);
        }

        return Array.ConvertAll(ranks, rank => rows[rank]);

        int RankOf(int k) => (int)((k + 0.5) * keys.Length / count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BucketOf(double key, int buckets) =>
        key > 0 ? Math.Min(double.ConvertToIntegerNative<int>(buckets * (1 - 1 / (1 + key))), buckets - 1) : 0;
}

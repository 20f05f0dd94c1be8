using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>Order statistics without a full sort. Its partition has no branches, which random data would mispredict.</summary>
internal static class Selection
{
    private const int FewValues = 8;

    /// <summary>Reorders values so that those of some ascending ranks stand where a sort would put them.</summary>
    public static void Place(Span<double> values, ReadOnlySpan<int> ranks) =>
        Place(values, ranks, 0, 4 * (int.Log2(values.Length) + 2));

    /// <summary>Where the last of some rising values stands that does not exceed a limit; 0 if all do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LastAtMost(ReadOnlySpan<double> rising, double limit)
    {
        var place = 0;
        for (var length = rising.Length; length > 1; length -= length / 2)
        {
            place += length / 2 * (rising[place + length / 2] <= limit ? 1 : 0);
        }

        return place;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Place(Span<double> values, ReadOnlySpan<int> ranks, int start, int depth)
    {
        while (!ranks.IsEmpty)
        {
            if (values.Length <= FewValues)
            {
                SortFew(values);
                return;
            }

            // The depth runs out only on an order that defeats the choice of pivots.
            if (depth-- == 0)
            {
                values.Sort();
                return;
            }

            var pivot = MedianOf(values[values.Length / 4], values[values.Length / 2], values[^(values.Length / 4)]);
            var below = MoveBelow(values, pivot);

            // Where the pivot is the least value, it and its ties are in place.
            var settled = below > 0 ? below : MoveBelow(values, Math.BitIncrement(pivot));
            depth = settled == 0 ? 0 : depth;
            var lower = 0;
            while (lower < ranks.Length && ranks[lower] < start + settled)
            {
                lower++;
            }

            if (below > 0 && lower > 0)
            {
                Place(values[..below], ranks[..lower], start, depth);
            }

            values = values[settled..];
            ranks = ranks[lower..];
            start += settled;
        }
    }

    /// <summary>Carries each value down past all the earlier ones, which takes no branch that depends on them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SortFew(Span<double> values)
    {
        for (var next = 1; next < values.Length; next++)
        {
            var carried = values[next];
            for (var i = next; i > 0; i--)
            {
                values[i] = double.MaxNative(values[i - 1], carried);
                carried = double.MinNative(carried, values[i - 1]);
            }

            values[0] = carried;
        }
    }

    private static double MedianOf(double a, double b, double c) =>
        double.MaxNative(double.MinNative(a, b), double.MinNative(double.MaxNative(a, b), c));

    /// <summary>Moves the values below a limit to the front, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MoveBelow(Span<double> values, double limit)
    {
        var count = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var value = values[i];
            values[i] = values[count];
            values[count] = value;
            count += value < limit ? 1 : 0;
        }

        return count;
    }
}

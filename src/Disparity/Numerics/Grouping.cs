using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Disparity;

/// <summary>A partition of rows into groups that are numbered from 0.</summary>
/// <param name="Codes">Each row's group.</param>
/// <param name="Count">The number of groups.</param>
internal sealed record Grouping(int[] Codes, int Count)
{
    /// <summary>
    /// Rows of equal value form a group. Groups are numbered by rising value, so row order cannot matter.
    /// </summary>
    public static Grouping Of(double[] values)
    {
        // Keyed by bits, which hash faster than doubles do. The two zeros are one value, and so are all NaNs.
        var numbers = new Dictionary<long, int>();
        var codes = LongArrays.Unset<int>(values.Length);
        var distinct = new List<double>();
        for (var row = 0; row < codes.Length; row++)
        {
            var bits = BitConverter.DoubleToInt64Bits(double.IsNaN(values[row]) ? double.NaN : values[row] + 0.0);
            ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, bits, out var isKnown);
            if (!isKnown)
            {
                number = distinct.Count;
                distinct.Add(values[row]);
            }

            codes[row] = number;
        }

        int[] rising = [.. Enumerable.Range(0, distinct.Count)];
        CollectionsMarshal.AsSpan(distinct).Sort(rising.AsSpan());
        var ranks = new int[rising.Length];
        for (var rank = 0; rank < ranks.Length; rank++)
        {
            ranks[rising[rank]] = rank;
        }

        foreach (ref var code in codes.AsSpan())
        {
            code = ranks[code];
        }

        return new(codes, ranks.Length);
    }

    /// <summary>The same for finite values with few ties, which sorting numbers sooner than hashing.</summary>
    public static Grouping OfMostlyDistinct(double[] values)
    {
        double[] sorted = [.. values];
        int[] rows = [.. Enumerable.Range(0, values.Length)];
        sorted.AsSpan().Sort(rows.AsSpan());
        var codes = new int[values.Length];
        var count = 0;
        for (var rank = 0; rank < rows.Length; rank++)
        {
            count += rank == 0 || sorted[rank] != sorted[rank - 1] ? 1 : 0;
            codes[rows[rank]] = count - 1;
        }

        return new(codes, count);
    }

    /// <summary>The rows of each group. Groups without rows are empty, and rows in no group are left out.</summary>
    public static int[][] Members(int[] codes, int count)
    {
        var sizes = new int[count];
        foreach (var code in codes)
        {
            if (code >= 0 && code < count)
            {
                sizes[code]++;
            }
        }

        var members = Array.ConvertAll(sizes, size => new int[size]);
        for (var row = codes.Length - 1; row >= 0; row--)
        {
            if (codes[row] >= 0 && codes[row] < count)
            {
                members[codes[row]][--sizes[codes[row]]] = row;
            }
        }

        return members;
    }

    /// <summary>Every row on its own.</summary>
    public static Grouping Singles(int rows) => new([.. Enumerable.Range(0, rows)], rows);

    /// <summary>The rows that share a group in both.</summary>
    public Grouping Cross(Grouping other) =>
        Of([.. Codes.Select((code, row) => (double)code * other.Count + other.Codes[row])]);

    /// <summary>Runs of consecutive groups, of which the first is shorter by <paramref name="shift"/>.</summary>
    public Grouping Blocks(int length, int shift) =>
        new(Array.ConvertAll(Codes, code => (code + shift) / length), (Count - 1 + shift) / length + 1);

    /// <summary>Each group's sum of the rows' values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Sums(ReadOnlySpan<double> values)
    {
        var sums = new double[Count];
        for (var row = 0; row < values.Length; row++)
        {
            sums[Codes[row]] += values[row];
        }

        return sums;
    }

    /// <summary>Each group's sum of the rows' values times their weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Sums(double[] values, double[] weights)
    {
        var sums = new double[Count];
        var codes = Codes;
        for (var row = 0; row < codes.Length; row++)
        {
            sums[codes[row]] += values[row] * weights[row];
        }

        return sums;
    }

    /// <summary>Adds to each row a multiple of its group's value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> byGroup, double multiple, double[] values)
    {
        var codes = Codes;
        for (var row = 0; row < codes.Length; row++)
        {
            values[row] += multiple * byGroup[codes[row]];
        }
    }

    /// <summary>The number of rows in each group.</summary>
    public int[] Sizes()
    {
        var sizes = new int[Count];
        foreach (var code in Codes)
        {
            sizes[code]++;
        }

        return sizes;
    }

    /// <summary>Each group's largest value.</summary>
    public double[] Maxima(double[] values)
    {
        var maxima = new double[Count];
        Array.Fill(maxima, double.NegativeInfinity);
        for (var row = 0; row < values.Length; row++)
        {
            maxima[Codes[row]] = double.MaxNative(maxima[Codes[row]], values[row]);
        }

        return maxima;
    }

    /// <summary>Each group's median.</summary>
    public double[] Medians(double[] values)
    {
        var sizes = Sizes();
        var ends = new int[Count];
        for (var group = 1; group < Count; group++)
        {
            ends[group] = ends[group - 1] + sizes[group - 1];
        }

        var grouped = LongArrays.Unset<double>(values.Length);
        for (var row = 0; row < values.Length; row++)
        {
            grouped[ends[Codes[row]]++] = values[row];
        }

        return [.. sizes.Select((size, group) => Statistics.MedianInPlace(grouped.AsSpan(ends[group] - size, size)))];
    }

    /// <summary>The groups of some rows, numbered anew in the same order so that none is empty.</summary>
    public Grouping Select(int[] rows)
    {
        var numbers = new int[Count];
        Array.ForEach(rows, row => numbers[Codes[row]] = 1);
        var count = 0;
        foreach (ref var number in numbers.AsSpan())
        {
            number = number > 0 ? count++ : -1;
        }

        return new(Array.ConvertAll(rows, row => numbers[Codes[row]]), count);
    }
}

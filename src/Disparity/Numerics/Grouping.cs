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
        // Keyed by bits, which hash faster than doubles do. The two zeros are one value.
        var numbers = new Dictionary<long, int>();
        var codes = new int[values.Length];
        var distinct = new List<double>();
        for (var row = 0; row < codes.Length; row++)
        {
            var bits = BitConverter.DoubleToInt64Bits(values[row] == 0 ? 0 : values[row]);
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

        return new(Array.ConvertAll(codes, code => ranks[code]), ranks.Length);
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
    public double[] Sums(ReadOnlySpan<double> values)
    {
        var sums = new double[Count];
        for (var row = 0; row < values.Length; row++)
        {
            sums[Codes[row]] += values[row];
        }

        return sums;
    }
}

namespace Disparity;

/// <summary>A partition of rows into groups that are numbered from 0.</summary>
/// <param name="Codes">Each row's group.</param>
/// <param name="Count">The number of groups.</param>
internal sealed record Grouping(int[] Codes, int Count)
{
    /// <summary>Rows of equal value form a group. Groups are numbered by rising value, so row order cannot matter.</summary>
    public static Grouping Of(double[] values)
    {
        double[] distinct = [.. new HashSet<double>(values)];
        Array.Sort(distinct);
        var numbers = new Dictionary<double, int>(distinct.Length);
        foreach (var value in distinct)
        {
            numbers[value] = numbers.Count;
        }

        return new(Array.ConvertAll(values, value => numbers[value]), distinct.Length);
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

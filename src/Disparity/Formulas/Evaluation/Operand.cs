namespace Disparity;

/// <summary>The value of an expression: one entry per row, or a single entry that holds for all rows.</summary>
/// <param name="Values">Numbers, or indices into <paramref name="Levels"/>. NaN is missing.</param>
/// <param name="Levels">The levels of a categorical or Boolean value.</param>
internal readonly record struct Operand(double[] Values, IReadOnlyList<string>? Levels = null)
{
    /// <summary>Whether the numbers are days since 1970.</summary>
    public bool IsDate { get; init; }

    public bool IsText => Levels is not null && !ReferenceEquals(Levels, Disparity.Levels.Boolean);

    public double this[int row] => Values[Values.Length == 1 ? 0 : row];

    /// <summary>The length of a result computed from values of these lengths.</summary>
    public static int CommonLength(int a, int b) => a == 1 ? b : a;

    /// <summary>The same value with levels: a numeric one gets its distinct numbers.</summary>
    public Operand AsFactor()
    {
        var (codes, levels) = Levels is null ? Disparity.Levels.Encode(Values) : (Values, Levels);
        return new(codes, levels);
    }

    public string? TextAt(int row) => double.IsNaN(this[row]) ? null : Levels![(int)this[row]];

    public double[] ParseNumbers() => IsText ? Disparity.Levels.Recode(Values, [.. Levels!.Select(ColumnReader.ParseNumber)]) : Values;
}

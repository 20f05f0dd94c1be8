namespace Disparity;

/// <summary>A column as numbers. NaN is missing.</summary>
/// <param name="Name">The column's name, or the text of a transformed response.</param>
/// <param name="Values">The numbers; for text and Boolean columns, indices into <paramref name="Levels"/>.</param>
/// <param name="Levels">The sorted levels of a text or Boolean column; null for a numeric one.</param>
/// <param name="IsDiscrete">True if kernels match it exactly: text, Boolean, wrapped in C(), or with at most two values.</param>
internal sealed record Variable(string Name, double[] Values, IReadOnlyList<string>? Levels, bool IsDiscrete)
{
    /// <summary>How the column was read.</summary>
    public ColumnReading Reading { get; init; } = new(
        Levels is null ? ColumnKind.Number
        : ReferenceEquals(Levels, Disparity.Levels.Boolean) ? ColumnKind.Boolean
        : ColumnKind.Text);

    /// <summary>Whether the numbers are days since 1970.</summary>
    public bool IsDate => Reading.Kind == ColumnKind.Date;

    /// <summary>The same values without the levels that do not occur, and discrete if only two numbers do.</summary>
    public Variable WithUsedLevels()
    {
        if (Levels is null)
        {
            return this with { IsDiscrete = ColumnReader.HasAtMostTwoValues(Values) };
        }

        var used = Disparity.Levels.Used(Values, Levels);
        return this with { Values = Disparity.Levels.Translate(Values, Levels, used), Levels = used, IsDiscrete = true };
    }
}

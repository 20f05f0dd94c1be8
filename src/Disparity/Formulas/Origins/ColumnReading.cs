namespace Disparity;

/// <summary>How a column was read, as plain data. A fit keeps it, and reads new data by it.</summary>
internal sealed record ColumnReading(ColumnKind Kind)
{
    /// <summary>The unit of a workbook's cells that show 12% and hold 0.12.</summary>
    public const string PercentCells = "percent cells";

    /// <summary>The unit of times of day and durations, which count days.</summary>
    public const string Times = "times";

    /// <summary>The decimal mark of its file, if that was known.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The order of the numbers in its dates, as the option spells it, if that was known.</summary>
    public string? DateOrder { get; init; }

    /// <summary>The unit beside its numbers. It is empty if a file gave none, and null if nothing is known.</summary>
    public string? Unit { get; init; }

    /// <summary>Whether its text is levels, whatever it looks like.</summary>
    public bool IsVerbatim { get; init; }

    /// <summary>Whether levels that differ only in case were made one.</summary>
    public bool MergesCase { get; init; }

    /// <summary>The user's own spellings of a missing value.</summary>
    public IReadOnlyList<string>? Missing { get; init; }

    /// <summary>The mean of the fitted numbers, which tells percentages from fractions and days from serials.</summary>
    public double? Mean { get; init; }
}

/// <summary>What a column holds.</summary>
internal enum ColumnKind
{
    Number,
    Boolean,
    Date,
    Text,
}

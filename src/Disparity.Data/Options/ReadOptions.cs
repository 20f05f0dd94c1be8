namespace Disparity.Data;

/// <summary>Settles what the reader would otherwise detect. Each option has the same name, in kebab case, in commands.</summary>
public sealed record ReadOptions
{
    /// <summary>A workbook's sheet, by name or by number from 1; the first that holds a table if null.</summary>
    public string? Sheet { get; init; }

    /// <summary>The name of a text file's encoding, such as <c>windows-1251</c>. A byte-order mark overrules it.</summary>
    public string? Encoding { get; init; }

    /// <summary>The character between cells. A space stands for any run of spaces and tabs.</summary>
    public char? Separator { get; init; }

    /// <summary>The mark before the decimals.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The line with the column names, from 1. With 0 there is none, and the columns are V1, V2 and so on.</summary>
    public int? HeaderLine { get; init; }

    /// <summary>The most rows to read. When it is set, no row is taken for a total or a footnote.</summary>
    public int? Rows { get; init; }

    /// <summary>What every comment line starts with; empty if there are no comments.</summary>
    public string? Comment { get; init; }

    /// <summary>Spellings of a missing value besides the usual ones, such as <c>-999</c>.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>Columns to keep as text, just as written. In them only empty cells and <see cref="Missing"/> are missing.</summary>
    public IReadOnlyList<string> TextColumns { get; init; } = [];

    /// <summary>The order of day, month and year, where the dates do not show it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>What to make of text values that differ only in case. If null, using such a column is an error.</summary>
    public LevelCase? LevelCase { get; init; }

    /// <summary>What to make of columns that have the same name.</summary>
    public DuplicateNames DuplicateNames { get; init; }

    /// <summary>Refuses a name among the <see cref="TextColumns"/> that a file lacks.</summary>
    internal void CheckTextColumns(IReadOnlyList<string> names)
    {
        if (TextColumns.FirstOrDefault(name => !names.Contains(name)) is { } unknown)
        {
            var hint = Spelling.Suggest(unknown, names, "columns");
            throw Refusal.Of($"--text-columns names {Findings.Quote(unknown)}, but the file has no such column. {hint}");
        }
    }
}

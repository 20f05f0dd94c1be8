namespace Disparity.Data;

/// <summary>The usual ways to write that a value is missing, true or false.</summary>
internal static class Spellings
{
    /// <summary>Missing in any column.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) => cell is
        "" or "NA" or "N/A" or "n/a" or "N.A." or "n.a." or "<NA>" or "NaN" or "nan" or "NULL" or "null" or @"\N" or "." or "?"
        or "#N/A" or "#NA" or "#NV" or "#DIV/0!" or "#VALUE!" or "#NUM!" or "#REF!" or "#NAME?" or "#NULL!";

    /// <summary>Missing among numbers, dates or Booleans. Among words, <c>None</c>, <c>Na</c> or a dash may well be a level.</summary>
    public static bool IsMissingValue(ReadOnlySpan<char> cell)
    {
        Span<char> lower = stackalloc char[8];
        return IsMissing(cell) || cell is "None" || (cell.Length <= lower.Length && lower[..cell.ToLowerInvariant(lower)] is
            "na" or "n/a" or "n.a." or "nan" or "-nan" or "nat" or "null" or "(null)" or "missing" or "k.a."
            or "-" or "--" or "---" or "\u2013" or "\u2014" or ".." or "...");
    }

    public static bool? Boolean(string cell) => cell.Length > 9 ? null : cell.ToLowerInvariant() switch
    {
        "true" or "t" or "yes" or "y" or "wahr" or "ja" or "vrai" or "oui" or "verdadero" or "vero" => true,
        "false" or "f" or "no" or "n" or "falsch" or "nein" or "faux" or "non" or "falso" => false,
        _ => null,
    };

    /// <summary>Whether a cell is a number or a date, which a column's name seldom is.</summary>
    public static bool IsValue(string cell) =>
        cell.Any(char.IsDigit) && (WrittenNumber.Parse(cell) is not null || WrittenDate.Parse(cell) is not null);
}

namespace Disparity.Data;

/// <summary>The usual ways to write that a value is missing, or that a row is a summary.</summary>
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

    /// <summary>Whether a label is enough to take a row below the table for a summary.</summary>
    public static bool IsSummary(ReadOnlySpan<char> label)
    {
        Span<char> lower = stackalloc char[12];
        return label.Length <= lower.Length && lower[..label.ToLowerInvariant(lower)].TrimEnd(':') is
            "total" or "totals" or "grand total" or "subtotal" or "sum" or "summe" or "gesamt" or "totale"
            or "mean" or "average" or "median";
    }

    /// <summary>The text without the apostrophe that keeps a spreadsheet from running it as a formula.</summary>
    public static string WithoutGuard(string cell) =>
        cell is ['\'', ..] && cell.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..] ? cell[1..] : cell;

    /// <summary>Whether a cell is a number or a date, which a column's name seldom is.</summary>
    public static bool IsValue(string cell) =>
        cell.Any(char.IsDigit) && (WrittenNumber.Parse(cell) is not null || WrittenDate.Parse(cell) is not null);
}

namespace Disparity.Data;

/// <summary>Tells comment lines from rows.</summary>
internal static class Comments
{
    /// <summary>
    /// Without the option, <c>#</c> starts a comment, unless the line is as wide as the table and its first cell could
    /// be a value such as <c>#12</c> or <c>#N/A</c>.
    /// </summary>
    public static bool IsComment(ReadOnlySpan<char> firstCell, bool quoted, bool fitsTable, ReadOptions options) =>
        !quoted && (options.Comment is { } start
            ? start.Length > 0 && firstCell.StartsWith(start, StringComparison.Ordinal)
            : firstCell is ['#', ..] && !Spellings.IsMissing(firstCell) && (!fitsTable || firstCell is "#" or ['#', ' ' or '#', ..]));

    public static bool IsComment(Row row, bool fitsTable, ReadOptions options) => IsComment(row[0], row.StartsQuoted, fitsTable, options);
}

namespace Disparity.Data;

/// <summary>Finds the row of column names among the titles, group names and units above the data.</summary>
internal static class HeaderGuess
{
    /// <summary>The header, or null if the data start without one.</summary>
    public static Row? Find(TableSample sample, Findings findings)
    {
        var firstData = sample.Rows.FindIndex(sample.IsData);
        var above = (firstData < 0 ? sample.Rows : sample.Rows[..firstData]).FindAll(
            row => 2 * Names(sample, row) >= sample.UsedColumns.Length && row.Cells.Length <= Math.Max(2 * sample.Width, 3) + row.Filled);
        var most = above.Count == 0 ? 0 : above.Max(row => Names(sample, row));
        if (firstData < 0)
        {
            return above.Find(row => Names(sample, row) >= Math.Min(most, Math.Max(2, sample.UsedColumns.Length - 1))) ?? sample.Rows[0];
        }

        // With row labels, the header has one name less than a row of text below it.
        var best = above.FindAll(row => Names(sample, row) == most || (Names(sample, row) == most - 1 && IsRowLabelHeader(sample, row)));
        if (best.Count > 0)
        {
            var named = best.FindAll(row => row == best[0] || CouldBeNames(sample, row));

            // With one column of values, a stray word in the first row looks just like a header, so only a gap sets titles apart.
            return sample.ValueColumns.Length > 1 || sample.Width == 1
                ? named[^1]
                : named.FindLast(row => !best.Exists(other => other.Line == row.Line - 1)) ?? best[0];
        }

        return InComment(sample, sample.Rows[firstData]) ?? OfValues(sample, sample.Rows[firstData], findings);
    }

    /// <summary>Whether a row holds only units, such as kg, [mm] or a dash, over the columns of values.</summary>
    public static bool IsUnits(TableSample sample, Row row) =>
        sample.ValueColumns.Any(j => row[j].Length > 0) && !sample.HasRecurringText(row) && !row.Cells.Any(Spellings.IsValue)
        && row.Cells.All(cell => cell.ToLowerInvariant() is "" or "-" or "unit" or "units" or ['(', .., ')'] or ['[', .., ']'] || Units.IsUnit(cell));

    /// <summary>How many columns a row names. One with too many cells is a title, if a row of words that fits comes later.</summary>
    private static int Names(TableSample sample, Row row) =>
        row.Filled > sample.Width && sample.Rows.Exists(later => later.Line > row.Line && later.Cells.Length == sample.Width && IsAllWords(later))
            ? 0
            : sample.UsedColumns.Count(j => row[j].Length > 0);

    private static bool IsAllWords(Row row) =>
        row.Filled == row.Cells.Length && !row.Cells.Any(cell => Spellings.IsValue(cell) || Spellings.IsMissingValue(cell));

    private static bool IsRowLabelHeader(TableSample sample, Row row) =>
        row.Filled > 1 && (row.Cells.Length == sample.Width - 1 || row[sample.UsedColumns[0]].Length == 0);

    private static bool CouldBeNames(TableSample sample, Row row) =>
        !IsUnits(sample, row) && !sample.HasRecurringText(row) && sample.ValueColumns.All(
            j => row[j].Length == 0 || (!Spellings.IsMissingValue(row[j]) && row[j].Any(char.IsLetter) && !Spellings.IsValue(row[j])));

    /// <summary>NumPy and gnuplot write the names as the last comment before the data.</summary>
    private static Row? InComment(TableSample sample, Row firstData)
    {
        if (sample.CommentRows.FindLast(row => row.Line < firstData.Line) is not { } comment)
        {
            return null;
        }

        var first = comment[0].StartsWith("# of ", StringComparison.Ordinal) ? comment[0] : comment[0].TrimStart('#', ' ');
        string[] cells = first.Length > 0 ? [first, .. comment.Cells[1..]] : comment.Cells.Length > sample.Width ? comment.Cells[1..] : comment.Cells;
        return cells.Length == sample.Width && !cells.Any(Spellings.IsValue) ? new(comment.Line, cells, false) : null;
    }

    /// <summary>A first row with numbers is data, unless it reads like <c>country,2019,2020</c>.</summary>
    private static Row? OfValues(TableSample sample, Row row, Findings findings)
    {
        var hasWord = sample.UsedColumns.Any(j => !Spellings.IsValue(row[j]) && !Spellings.IsMissingValue(row[j]));
        if (hasWord && !sample.HasRecurringText(row) && sample.ValueColumns.All(j => !row[j].AsSpan().ContainsAny('.', ',')))
        {
            findings.Warn($"Line {row.Line} was taken for the header, though it holds numbers. If it is data, set --header-line 0.");
            return row;
        }

        findings.Warn($"Line {row.Line} looks like data, so the columns are named V1, V2 and so on. If it names them, set --header-line {row.Line}.");
        return null;
    }
}

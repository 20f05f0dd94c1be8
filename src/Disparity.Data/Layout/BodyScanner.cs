namespace Disparity.Data;

/// <summary>One pass over the rows of data, past empty lines, comments, repeated headers, totals and footnotes.</summary>
/// <param name="source">The file.</param>
/// <param name="layout">Where its table starts.</param>
/// <param name="options">The user's choices.</param>
/// <param name="columns">The builders to fill.</param>
/// <param name="footerLine">The line from which on all rows are known to be summaries, if any.</param>
internal sealed class BodyScanner(
    ITableSource source, TableLayout layout, ReadOptions options, ColumnBuilder?[] columns, long? footerLine)
{
    private const int MostFooterRows = 30;
    private const string Average = "average";

    private readonly List<Row> footer = [];
    private readonly List<long> shortLines = [];
    private readonly List<long> commentedRows = [];
    private readonly List<long> repeatedHeaders = [];
    private readonly List<long> innerTotals = [];
    private readonly HashSet<string> labelsInBody = [];
    private readonly List<long> summaries = [];
    private readonly long[] recentLines = new long[SummaryRows.Longest + 1];

    public int Rows { get; private set; }

    /// <summary>The lines of the last few rows, in order.</summary>
    public List<long> LastLines =>
        [.. Enumerable.Range(0, Rows).TakeLast(recentLines.Length).Select(row => recentLines[row % recentLines.Length])];

    /// <summary>Gives each cell to its column, unless that is null.</summary>
    public void Scan(CancellationToken cancellationToken)
    {
        using var reader = source.Open(layout.FirstLine);
        while (Rows < (options.Rows ?? int.MaxValue) && reader.Read())
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (reader.Line >= footerLine)
            {
                summaries.AddRange(reader.Copy().Filled > 0 ? [reader.Line] : []);
                continue;
            }

            if (reader.Line < layout.FirstLine || (!IsPlainRow(reader) && SetAside(reader)))
            {
                continue;
            }

            if (footer.Count > 0)
            {
                KeepFooter();
            }

            if (reader.Count != columns.Length)
            {
                CheckWidth(reader.Copy());
            }

            for (var j = 0; j < columns.Length; j++)
            {
                columns[j]?.Add(reader, j);
            }

            recentLines[Rows++ % recentLines.Length] = reader.Line;
        }

        if (footer.Exists(row => labelsInBody.Contains(Label(row))))
        {
            KeepFooter();
        }
        else if (summaries.Count == 0 && footer is [var last] && Label(last) == Average
            && layout.Body.TrueForAll(row => !Spellings.IsValue(row[0])))
        {
            // Among words, "average" may be a rating.
            innerTotals.Add(last.Line);
            KeepFooter();
        }
    }

    public void Report(Findings findings)
    {
        Warn(shortLines, "Too few cells on {0}. The last ones were taken as missing.");
        Warn(commentedRows, "Skipped {0} as comments, though as wide as the table. To read such rows, set --comment none.");
        Warn(repeatedHeaders, "Skipped the repeated header on {0}.");
        Warn(innerTotals, "What looks like a total or average on {0} was read as data. If it is one, delete it.");
        Warn(
            [.. footer.Select(row => row.Line), .. summaries],
            "Skipped the totals or notes on {0}, below the table. To read them as data, set --rows.");

        void Warn(List<long> lines, string message)
        {
            if (lines.Count > 0)
            {
                findings.Warnings.Add(message.Replace("{0}", Findings.Lines(lines)));
            }
        }
    }

    private static string Label(Row row) => row.Cells.First(cell => cell.Length > 0).TrimEnd(':').ToLowerInvariant();

    private bool IsPlainRow(RowReader reader) => reader[0] is [(>= '0' and <= '9') or '-', ..] && options.Comment is null;

    /// <summary>Whether the row is no data, or is held back until it is known whether more data follow.</summary>
    private bool SetAside(RowReader reader)
    {
        var (first, last) = (0, reader.Count - 1);
        while (first <= last && (reader[first].IsEmpty || reader[last].IsEmpty))
        {
            (first, last) = reader[first].IsEmpty ? (first + 1, last) : (first, last - 1);
        }

        if (first > last)
        {
            // A row of missing values is told from a blank one by a first cell of "", as our own CSV writes it.
            return !(reader is { StartsQuoted: true, QuotedCells: 1 } && reader.Count == columns.Length);
        }

        var fits = reader.Count == columns.Length && (last > first || columns.Length == 1);
        if (Comments.IsComment(reader[0], reader.StartsQuoted, fits && columns.Length > 1, options))
        {
            if (fits && options.Comment is null && reader.Copy().Cells.Any(Spellings.IsValue))
            {
                commentedRows.Add(reader.Line);
            }

            return true;
        }

        if (layout.Header is { } header && columns.Length > 1
            && reader[first].SequenceEqual(header[first]) && reader.Copy().Cells.SequenceEqual(header.Cells))
        {
            repeatedHeaders.Add(reader.Line);
            return true;
        }

        if (options.Rows is not null || footer.Count == MostFooterRows
            || !(Spellings.IsSummary(reader[first]) || (!fits && Rows > 0 && IsNote(reader.Copy(), first))))
        {
            return false;
        }

        footer.Add(reader.Copy());
        return true;
    }

    /// <summary>Words alone at the start of a row, unless they are a level whose other values are missing.</summary>
    private bool IsNote(Row row, int first) =>
        first == Array.FindIndex(layout.Names, name => name.Length > 0) - (layout.LabelColumn is null ? 0 : 1)
        && !Spellings.IsMissingValue(row[first]) && !row.Cells.Any(Spellings.IsValue)
        && BooleanWords.Parse(row[first]) is null
        && !layout.Body.Exists(other => other.Filled > row.Filled && other[first] == row[first]);

    private void KeepFooter()
    {
        foreach (var row in footer)
        {
            CheckWidth(row);
            for (var j = 0; j < columns.Length; j++)
            {
                columns[j]?.Add(row[j], row.Line);
            }

            if (Label(row) is var label && Spellings.IsSummary(label) && labelsInBody.Add(label)
                && label is not ("mean" or Average or "median"))
            {
                innerTotals.Add(row.Line);
            }

            recentLines[Rows++ % recentLines.Length] = row.Line;
        }

        footer.Clear();
    }

    private void CheckWidth(Row row)
    {
        // Whitespace leaves no trace of an empty cell, so a short row's values could belong to any columns.
        if (row.Cells.Skip(columns.Length).Any(cell => cell.Length > 0) || (row.Cells.Length < columns.Length && source.Separator == ' '))
        {
            var remedy = row.Cells.Length < columns.Length
                ? "Write NA for each missing value, or set --separator"
                : "Put cells that hold the separator in quotes, or set --separator or --header-line";
            throw Refusal.Of(
                $"Line {row.Line} has {row.Cells.Length} cells, but the table has {columns.Length} columns. {remedy}.");
        }

        if (row.Cells.Length < columns.Length && layout.Names[row.Cells.Length].Length > 0)
        {
            shortLines.Add(row.Line);
        }
    }
}

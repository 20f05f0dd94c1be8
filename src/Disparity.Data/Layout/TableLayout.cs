namespace Disparity.Data;

/// <summary>Where a file's table starts, and what its columns are called.</summary>
internal sealed class TableLayout
{
    public TableLayout(ITableSource source, ReadOptions options, Findings findings)
    {
        var sample = new TableSample(source, options);
        if (sample.Rows.Count == 0 || (options.HeaderLine > 0 && sample.Rows[0].Line != options.HeaderLine))
        {
            throw options.HeaderLine > 0
                ? Refusal.Of($"Line {options.HeaderLine} is empty or past the end. Give --header-line the line with the column names.")
                : Refusal.Of($"The file holds no table: it is empty, or all comments. Check that it was saved or exported in full.");
        }

        Header = options.HeaderLine switch { null => HeaderGuess.Find(sample, findings), 0 => null, _ => sample.Rows[0] };
        var twoRows = Header is null ? null : TwoRowHeader.Around(Header, sample, options);
        Header = twoRows?.Lower ?? Header;
        FirstLine = Header?.Line + 1 ?? (options.HeaderLine is null ? sample.Rows.Find(sample.IsData) : null)?.Line ?? 1;
        if (sample.Rows.FindAll(row => row.Line < ((twoRows?.Upper ?? Header)?.Line ?? FirstLine)) is { Count: > 0 } titles)
        {
            var lines = Findings.Lines(titles.ConvertAll(row => row.Line));
            var holdsData = titles.Exists(row => row.Filled > 1 && row.Cells.Any(Spellings.IsValue));
            (holdsData ? findings.Warnings : findings.Notes).Add($"Skipped {lines} above the table. If it starts there, set --header-line.");
        }

        if (Header is not null && sample.Rows.Find(row => row.Line >= FirstLine) is { } next && HeaderGuess.IsUnits(sample, next)
            && next.Cells.Any(cell => cell is not ("" or "-")))
        {
            findings.Warn($"Line {next.Line} was taken for the columns' units, and skipped.");
            FirstLine = next.Line + 1;
        }

        Body = sample.Rows.FindAll(row => row.Line >= FirstLine);
        Names = Header is null ? [.. Enumerable.Repeat("", sample.Width)] : [.. (twoRows?.Names() ?? Header.Cells).Select(Clean)];
        if (Header is not null)
        {
            var lines = Findings.Lines(twoRows is null ? [Header.Line] : [twoRows.Upper.Line, Header.Line]);
            findings.Note($"Column names on {lines}.");
            Names = LacksLabelName(source.Separator) ? ["", .. Names] : Names;
            var first = Enumerable.Range(0, Names.Length).FirstOrDefault(j => Names[j].Length > 0 || Body.Exists(row => row[j].Length > 0));
            LabelColumn = Names[first] is "" or "Unnamed: 0" && Names.Length > first + 1 ? first : null;
        }
    }

    public Row? Header { get; }

    /// <summary>The first line that may hold data.</summary>
    public long FirstLine { get; }

    /// <summary>The name above each column, which may be empty or occur twice.</summary>
    public string[] Names { get; }

    /// <summary>The unnamed first column, in which R and pandas write row labels.</summary>
    public int? LabelColumn { get; }

    /// <summary>The first rows of data.</summary>
    public List<Row> Body { get; }

    /// <summary>A name that can be typed: on one line, with plain spaces.</summary>
    private static string Clean(string name) =>
        CodedCells.Compose(string.Join(
            ' ', Spellings.WithoutGuard(name).Split(
                ['\r', '\n', '\t', '\u00A0'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)));

    /// <summary>R's write.table leaves the row labels out of the header. Unquoted decimal commas must not pass for that.</summary>
    private bool LacksLabelName(char? separator) =>
        Body.Count > 1 && Body.TrueForAll(row => row.Cells.Length == Names.Length + 1) && Body.Exists(row => row.Cells[^1].Length > 0)
        && Body.DistinctBy(row => row[0]).Count() == Body.Count
        && (separator != ',' || Body.TrueForAll(row => row.StartsQuoted || !Spellings.IsValue(row[0])));
}

namespace Disparity.Data;

/// <summary>The first rows of a file, and which of them look like data.</summary>
internal sealed class TableSample
{
    private const int MostRows = 300;
    private const int MostCells = 500_000;

    public TableSample(ITableSource source, ReadOptions options)
    {
        var all = new List<Row>();
        using (var reader = source.Open())
        {
            for (var cells = 0; all.Count < MostRows && (cells < MostCells || all.Count < 5) && reader.Read();)
            {
                if (reader.Line >= (options.HeaderLine ?? 0) && reader.Copy() is { Filled: > 0 } row
                    && !(row.Line == 1 && row.Filled == 1 && row[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase)))
                {
                    all.Add(row);
                    cells += Comments.IsComment(row, fitsTable: false, options) ? 0 : row.Cells.Length;
                }
            }
        }

        var width = UsualWidth(all);
        bool IsComment(Row row) => row.Line != options.HeaderLine && Comments.IsComment(row, row.Cells.Length == width && row.Filled > 1, options);
        Rows = all.FindAll(row => !IsComment(row));
        CommentRows = all.FindAll(IsComment);
        Width = UsualWidth(Rows);

        // Titles are at the top, so the later rows show what each column holds.
        var body = Rows.FindAll(row => 2 * row.Cells.Length > Width);
        body = body[(body.Count / 2)..];
        var columns = Enumerable.Range(0, Width);
        UsedColumns = [.. columns.Where(j => body.Exists(row => row[j].Length > 0))];
        ValueColumns = [.. UsedColumns.Where(j => HoldsValues(body, j))];
    }

    /// <summary>The rows that are neither empty nor comments.</summary>
    public List<Row> Rows { get; }

    public List<Row> CommentRows { get; }

    /// <summary>The usual number of cells in a row.</summary>
    public int Width { get; }

    public int[] UsedColumns { get; }

    /// <summary>The columns that hold mostly numbers or dates.</summary>
    public int[] ValueColumns { get; }

    /// <summary>The most common number of cells. On a tie the later rows decide, since titles come first.</summary>
    public static int UsualWidth(List<Row> rows)
    {
        var counts = new Dictionary<int, int>();
        var (width, most) = (0, 0);
        foreach (var row in rows)
        {
            var count = counts[row.Cells.Length] = counts.GetValueOrDefault(row.Cells.Length) + 1;
            (width, most) = count >= most ? (row.Cells.Length, count) : (width, most);
        }

        return width;
    }

    public bool IsData(Row row)
    {
        var values = ValueColumns.Count(j => Spellings.IsValue(row[j]));
        var words = ValueColumns.Count(j => !Spellings.IsMissingValue(row[j])) - values;
        return values > words && 2 * row.Filled > UsedColumns.Length && Math.Abs(row.Cells.Length - Width) <= Width / 2;
    }

    /// <summary>Whether a word of the row comes again further down in its column, as levels do and names do not.</summary>
    public bool HasRecurringText(Row row) => UsedColumns.Except(ValueColumns).Any(
        j => row[j].Length > 0 && Rows.Exists(later => later.Line > row.Line && later[j] == row[j] && !later.Cells.SequenceEqual(row.Cells)));

    private static bool HoldsValues(List<Row> body, int column)
    {
        var cells = body.Select(row => row[column]).Where(cell => !Spellings.IsMissingValue(cell)).Take(20).ToList();
        return cells.Count > 0 && 2 * cells.Count(Spellings.IsValue) >= cells.Count;
    }
}

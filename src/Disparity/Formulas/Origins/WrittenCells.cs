using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>A column's cells as its file spelled them. In a copy of some rows, they are found by their values.</summary>
internal sealed class WrittenCells
{
    // Enough rows to tell a column with a few corrected cells from one that was recalculated.
    private const int RowsCompared = 100;

    private static readonly object NoValue = new();

    private readonly int count;
    private readonly Func<int, string?> textAt;
    private readonly Func<int, object?> valueAt;
    private readonly Lazy<Dictionary<object, List<string?>>> spellings;
    private readonly Lazy<(double, double)> range;
    private bool keepsOrder = true;

    /// <param name="count">The number of rows in the file.</param>
    /// <param name="textAt">The cell of a row; null if it is empty.</param>
    /// <param name="valueAt">The value that the reader gave it.</param>
    public WrittenCells(int count, Func<int, string?> textAt, Func<int, object?> valueAt)
    {
        this.count = count;
        this.textAt = textAt;
        this.valueAt = valueAt;
        spellings = new(Collect);
        range = new(FindRange);
    }

    /// <summary>The least and the greatest number that was read; NaN if there was none.</summary>
    public (double Least, double Most) Range => range.Value;

    /// <summary>Each set of different cells that were read as one value.</summary>
    public IEnumerable<IReadOnlyList<string>> Merged => spellings.Value
        .Where(pair => pair.Key != NoValue && pair.Value.Count > 1)
        .Select(pair => pair.Value.ConvertAll(text => text!));

    /// <summary>The same cells, for copies whose rows may have moved.</summary>
    public WrittenCells InAnyOrder()
    {
        var copy = (WrittenCells)MemberwiseClone();
        copy.keepsOrder = false;
        return copy;
    }

    /// <summary>Whether some cell was read as this value.</summary>
    public bool Holds(object value) => spellings.Value.ContainsKey(value);

    /// <summary>Whether most of a column's values are still those that were read.</summary>
    public bool Describes(DataFrameColumn column)
    {
        var rows = Enumerable.Range(0, (int)column.Length).Where(row => Key(column[row]) != NoValue).Take(RowsCompared);
        return rows.Sum(row => IsUnmoved(column, row) || spellings.Value.ContainsKey(column[row]) ? 1 : -1) >= 0;
    }

    /// <summary>The cell of each row. A value that the file did not hold stands for itself.</summary>
    /// <param name="column">The column, or a copy of some of its rows.</param>
    /// <param name="isLevel">Whether a cell that was read as missing is wanted. The others are null.</param>
    public string?[] Of(DataFrameColumn column, Predicate<string> isLevel)
    {
        var cells = new string?[column.Length];
        for (var row = 0; row < cells.Length; row++)
        {
            var key = Key(column[row]);
            string? Wanted(string? text) => text is null || (key == NoValue && !isLevel(text)) ? null : text;
            if (key is string own)
            {
                cells[row] = own;
            }
            else if (IsUnmoved(column, row))
            {
                cells[row] = Wanted(textAt(row));
            }
            else if (spellings.Value.TryGetValue(key, out var texts))
            {
                cells[row] = Only(column.Name, [.. texts.Select(Wanted).Distinct()]);
            }
            else
            {
                cells[row] = key == NoValue ? null : ColumnReader.Text(column, row);
            }
        }

        return cells;
    }

    private static object Key(object? value) => value is null or double.NaN ? NoValue : value;

    private static string? Only(string name, List<string?> texts) => texts.Count == 1 ? texts[0] : throw Refusal.Of(
        $"In '{name}', the cells '{texts[0]}' and '{texts[1]}' were read as one value, and cannot be told apart now "
        + $"that the rows are filtered or sorted. Read the file with --text-columns {name}.");

    private bool IsUnmoved(DataFrameColumn column, int row) =>
        keepsOrder && row < count && Key(column[row]).Equals(Key(valueAt(row)));

    private (double, double) FindRange()
    {
        double[] numbers = [.. Enumerable.Range(0, count).Select(valueAt).OfType<double>().Where(double.IsFinite)];
        return numbers.Length == 0 ? (double.NaN, double.NaN) : (numbers.Min(), numbers.Max());
    }

    private Dictionary<object, List<string?>> Collect()
    {
        var found = new Dictionary<object, List<string?>>();
        var seen = new HashSet<string?>();
        for (var row = 0; row < count; row++)
        {
            var text = textAt(row);
            var key = Key(valueAt(row));
            if (seen.Add(text) && !found.TryAdd(key, [text]))
            {
                found[key].Add(text);
            }
        }

        return found;
    }
}

using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>
/// The table that a frame was made from, with all its rows and columns. Nothing is copied, so a fit that is never
/// explained pays nothing for it, and a cell that the user changes later shows as changed.
/// </summary>
internal sealed class SourceTable
{
    private readonly RowFilter filter;

    // Set for a part of a table, whose own columns are borrowed memory.
    private readonly RowNumberColumn? part;

    public SourceTable(DataFrame data, RowFilter filter, ModelFormula formula)
    {
        this.filter = filter;
        Formula = formula;
        part = data.Columns.OfType<RowNumberColumn>().FirstOrDefault(numbers => numbers.Whole is not null);
        Columns = [.. (part?.Whole ?? data.Columns).Select(column => (column.Name, column))];
        Count = (int)data.Rows.Count;
    }

    public ModelFormula Formula { get; }

    /// <summary>Each column, under the name that it had then.</summary>
    public IReadOnlyList<(string Name, DataFrameColumn Column)> Columns { get; }

    /// <summary>The number of input rows, used or not.</summary>
    public int Count { get; }

    public DataFrameColumn? Find(string name) => Columns.FirstOrDefault(entry => entry.Name == name).Column;

    /// <summary>Where a used row stands among the input rows.</summary>
    public int InputRow(int usedRow) => filter.Position(usedRow);

    /// <summary>Why an input row was not used; null if it was.</summary>
    public string? ReasonUnused(int inputRow) => filter.ReasonUnused(inputRow);

    /// <summary>A copy of one of the <see cref="Columns"/> at some input rows.</summary>
    public DataFrameColumn AtInputRows(string name, IEnumerable<int> inputRows)
    {
        int[] positions = [.. part is null ? inputRows : inputRows.Select(row => part[row]!.Value - 1)];
        var copy = Find(name)!.Clone(new RowNumberColumn("rows", positions));
        if (copy.Name != name)
        {
            copy.SetName(name);
        }

        return copy;
    }

    /// <summary>A copy of a column at some used rows.</summary>
    public DataFrameColumn AtRows(string name, IEnumerable<int> usedRows) => AtInputRows(name, usedRows.Select(InputRow));

    /// <summary>A column as numbers, at some used rows in order; null if there is none, or a formula could not read it.</summary>
    public Variable? Read(string name, int[] usedRows)
    {
        if (Find(name) is not { } column)
        {
            return null;
        }

        try
        {
            // Copying cell by cell is slow, so for much of a column it is quicker to read all of it.
            if (part is not null || usedRows.Length < column.Length / 4)
            {
                return ColumnReader.Read(AtRows(name, usedRows));
            }

            var whole = ColumnReader.Read(column);
            var isEveryRow = usedRows.Length == whole.Values.Length;
            var values = isEveryRow ? whole.Values : Gather.Rows(whole.Values, Array.ConvertAll(usedRows, InputRow));
            return whole with { Name = name, Values = values };
        }
        catch (DisparityException)
        {
            return null;
        }
    }
}

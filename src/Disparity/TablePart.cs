using System.Buffers;
using System.Runtime.InteropServices;
using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>
/// Some rows of a table, which keep their numbers in the whole of it. A fit copies what it needs, so the part's memory is
/// only borrowed, and the next group uses it again.
/// </summary>
internal sealed class TablePart : IDisposable
{
    private readonly List<byte[]> borrowed = [];

    public TablePart(IEnumerable<DataFrameColumn> columns, int[] rows)
    {
        Int32DataFrameColumn? positions = null;
        var part = columns.Select(column => column is PrimitiveDataFrameColumn<double> values
            ? Take(values, rows)
            : column.Clone(positions ??= new RowNumberColumn("rows", rows)));
        var numbers = new RowNumberColumn("(row number)", Array.ConvertAll(rows, row => row + 1)) { Whole = columns };
        Data = new([.. part, numbers]);
    }

    public DataFrame Data { get; }

    public void Dispose()
    {
        borrowed.ForEach(bytes => ArrayPool<byte>.Shared.Return(bytes));
        borrowed.Clear();
    }

    /// <summary>Straight from buffer to buffer, since a column's indexer and constructors go value by value.</summary>
    private DoubleDataFrameColumn Take(PrimitiveDataFrameColumn<double> column, int[] rows)
    {
        var size = rows.Length * sizeof(double);
        borrowed.Add(ArrayPool<byte>.Shared.Rent(size));
        var bytes = borrowed[^1].AsMemory(0, size);
        var values = MemoryMarshal.Cast<byte, double>(bytes.Span);
        if (column.GetReadOnlyDataBuffers().ToArray() is [var only])
        {
            Gather.Rows(only.Span, rows, values);
            var present = column.NullCount > 0 ? column.GetReadOnlyNullBitMapBuffers().First().Span : [];
            for (var i = 0; !present.IsEmpty && i < rows.Length; i++)
            {
                values[i] = Validity.IsPresent(present, rows[i]) ? values[i] : double.NaN;
            }
        }
        else
        {
            for (var i = 0; i < rows.Length; i++)
            {
                values[i] = column[rows[i]] ?? double.NaN;
            }
        }

        return new(column.Name, bytes, Validity.AllPresent(rows.Length), rows.Length);
    }
}

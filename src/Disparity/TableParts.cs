using System.Runtime.InteropServices;
using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Copies some rows of a table, which keep their numbers in the whole of it.</summary>
internal static class TableParts
{
    public static DataFrame Take(IEnumerable<DataFrameColumn> columns, int[] rows)
    {
        Int32DataFrameColumn? positions = null;
        var part = columns.Select(column => column is PrimitiveDataFrameColumn<double> numbers
            ? Take(numbers, rows)
            : column.Clone(positions ??= new("rows", rows)));
        return new(part.Append(new RowNumberColumn("(row number)", rows.Select(row => row + 1))));
    }

    /// <summary>Straight from buffer to buffer, since a column's indexer and constructors go value by value.</summary>
    private static DoubleDataFrameColumn Take(PrimitiveDataFrameColumn<double> column, int[] rows)
    {
        var bytes = GC.AllocateUninitializedArray<byte>(rows.Length * sizeof(double));
        var values = MemoryMarshal.Cast<byte, double>(bytes.AsSpan());
        var source = column.NullCount == 0 && column.GetReadOnlyDataBuffers().ToArray() is [var only] ? only.Span : [];
        for (var i = 0; i < rows.Length; i++)
        {
            values[i] = source.IsEmpty ? column[rows[i]] ?? double.NaN : source[rows[i]];
        }

        byte[] allPresent = [.. Enumerable.Repeat(byte.MaxValue, (rows.Length + 7) / 8)];
        return new(column.Name, bytes, allPresent, rows.Length);
    }
}

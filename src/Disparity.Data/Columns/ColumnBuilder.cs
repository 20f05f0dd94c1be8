namespace Disparity.Data;

/// <summary>Collects the cells of one column.</summary>
internal abstract class ColumnBuilder
{
    /// <summary>What the column's numbers show about the decimal mark.</summary>
    public abstract NumberMarks Marks { get; }

    public abstract void Add(ReadOnlySpan<char> cell, long line);

    /// <summary>Adds a cell of the row at which a reader stands.</summary>
    public virtual void Add(RowReader reader, int column) => Add(reader[column], reader.Line);
}

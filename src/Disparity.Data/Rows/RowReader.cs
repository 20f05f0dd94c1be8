using System.Runtime.CompilerServices;

namespace Disparity.Data;

/// <summary>One pass over the rows of a file, as trimmed text cells.</summary>
internal abstract class RowReader : IDisposable
{
    /// <summary>The line on which the current row starts, from 1.</summary>
    public long Line { get; protected set; }

    /// <summary>The number of cells in the current row.</summary>
    public int Count { get; protected set; }

    /// <summary>Whether the row's first cell stood in quotes, so that it cannot start a comment.</summary>
    public bool StartsQuoted { get; protected set; }

    /// <summary>The number of the row's cells that stood in quotes.</summary>
    public int QuotedCells { get; protected set; }

    /// <summary>A cell, which is empty past the end of the row. It is valid until the next row is read.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>A cell with any text that stands before it in memory, which lets vector code load it whole.</summary>
    public virtual ReadOnlySpan<char> TextUpTo(int column, out int length)
    {
        var cell = this[column];
        length = cell.Length;
        return cell;
    }

    public abstract bool Read();

    public abstract void Dispose();

    public Row Copy()
    {
        var cells = new string[Count];
        for (var j = 0; j < cells.Length; j++)
        {
            cells[j] = this[j].ToString();
        }

        return new(Line, cells, StartsQuoted);
    }

    /// <summary>Spaces of any kind, and the invisible marks that editors and joined files leave behind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static bool IsPadding(char c) =>
        c is <= ' ' or > '~' && (char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u061C' or '\u001A');
}

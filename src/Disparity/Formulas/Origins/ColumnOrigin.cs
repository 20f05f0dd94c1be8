using System.Runtime.CompilerServices;
using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>What the file reader knows about a column, beyond its values.</summary>
/// <remarks>
/// A DataFrame has no place for this, and programs rely on the exact types of its columns. But Filter, Head, OrderBy
/// and the like hand the very same string on as the name of each copy. So the reader gives every column a string of
/// its own, and the origin hangs on that object and on the column, for as long as they live.
/// </remarks>
internal sealed record ColumnOrigin(ColumnReading Reading)
{
    private static readonly ConditionalWeakTable<object, ColumnOrigin> Attached = [];

    /// <summary>Interprets cells as their file's reader would, settling its doubts by a fit's reading, if any.</summary>
    public delegate DataFrameColumn Rereader(string name, IEnumerable<string?> cells, ColumnReading? fitted);

    /// <summary>The reader's guesses about the column and its table.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What to say if the column is used as numbers, though they look like codes.</summary>
    public string? CodeWarning { get; init; }

    /// <summary>Whether the decimal mark or the order of the dates was only the likelier one.</summary>
    public bool IsGuess { get; init; }

    /// <summary>Whether its cells, such as 2020-01, are better names for levels than its values are.</summary>
    public bool NamesLevels { get; init; }

    public WrittenCells? Cells { get; init; }

    public Rereader? Reread { get; init; }

    /// <summary>The origin of a column or of a copy of some of its rows; null if it came from no file.</summary>
    public static ColumnOrigin? Of(DataFrameColumn column) =>
        column is UnusableColumn unusable ? unusable.Origin
        : Attached.TryGetValue(column, out var origin) || Attached.TryGetValue(column.Name, out origin) ? origin
        : null;

    public DataFrameColumn AttachTo(DataFrameColumn column)
    {
        if (column is UnusableColumn unusable)
        {
            unusable.Origin = this;
            return column;
        }

        column.SetName(new string(column.Name.AsSpan()));
        Attached.AddOrUpdate(column, this);
        Attached.AddOrUpdate(column.Name, this with { Cells = Cells?.InAnyOrder() });
        return column;
    }
}

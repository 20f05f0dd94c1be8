namespace Disparity.Data;

/// <summary>A text file or a sheet, which can be read any number of times.</summary>
internal interface ITableSource
{
    /// <summary>About how many lines there are, to size the columns once.</summary>
    long Lines { get; }

    /// <summary>The character between cells; null for a sheet.</summary>
    char? Separator { get; }

    /// <param name="firstLine">The first line of data, from which on merged cells are filled.</param>
    RowReader Open(long firstLine = long.MaxValue);

    /// <summary>The unit that a column's cell formats give it, once its rows are read.</summary>
    string? FormatUnit(int column) => null;

    /// <summary>The lines on which a column has a formula without a value.</summary>
    IEnumerable<int> Uncalculated(int column) => [];
}

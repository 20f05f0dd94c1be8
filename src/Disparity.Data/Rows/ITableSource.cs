namespace Disparity.Data;

/// <summary>A text file or a sheet, which can be read any number of times.</summary>
internal interface ITableSource
{
    /// <summary>About how many lines there are, to size the columns once.</summary>
    long Lines { get; }

    /// <summary>The character between cells; null for a sheet.</summary>
    char? Separator { get; }

    RowReader Open();
}

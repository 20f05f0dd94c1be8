namespace Disparity.Reporting;

/// <summary>A table for a <see cref="Report"/>, built column by column. Numbers are rounded and aligned on the decimal point.</summary>
/// <param name="caption">A line above the table, if any.</param>
public sealed class ReportTable(string? caption = null)
{
    private readonly List<TableColumn> _columns = [];

    internal string? Caption { get; } = caption;

    internal IReadOnlyList<TableColumn> Columns => _columns;

    internal int RowCount => _columns.Count == 0 ? 0 : _columns[0].Cells.Count;

    /// <summary>The rows that HTML tints. A column must say why, since plain text has no tint.</summary>
    internal HashSet<int> Highlighted { get; } = [];

    /// <summary>The row before which rows were left out, if any were.</summary>
    internal int? GapBefore { get; set; }

    /// <summary>Adds a column of text.</summary>
    public ReportTable AddText(string header, IEnumerable<string?> values) => Add(new(header, [.. values], IsNumeric: false));

    /// <summary>Adds a column of numbers. NaN shows as missing.</summary>
    /// <param name="header">The column's name.</param>
    /// <param name="values">One number for each row.</param>
    /// <param name="decimals">The number of decimals. By default, enough to show three or four digits of each value.</param>
    public ReportTable AddNumbers(string header, IEnumerable<double> values, int? decimals = null) =>
        Add(new(header, decimals is int fixedDecimals ? NumberText.Fixed(values, fixedDecimals) : NumberText.Estimates([.. values]), true));

    internal ReportTable AddPValues(string header, IEnumerable<double> values) =>
        Add(new(header, [.. values.Select(NumberText.PValue)], true));

    internal ReportTable Add(TableColumn column)
    {
        if (_columns.Count > 0 && column.Cells.Count != RowCount)
        {
            throw new DisparityException(
                $"Column '{column.Header}' has {column.Cells.Count} values, but the table has {RowCount} rows. Give one value for each row.");
        }

        _columns.Add(column);
        return this;
    }
}

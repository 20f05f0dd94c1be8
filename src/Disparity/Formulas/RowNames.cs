using System.Globalization;
using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>The numbers and labels by which a user knows the rows of a table.</summary>
/// <param name="data">The table. Its labels are copied, since it may change later.</param>
/// <param name="labelColumn">The column of labels; if null, the row names that a file came with, if any.</param>
internal sealed class RowNames(DataFrame data, string? labelColumn)
{
    private readonly RowNumberColumn? numbers = data.Columns.OfType<RowNumberColumn>().FirstOrDefault();

    private readonly DataFrameColumn? labels =
        (labelColumn is null ? data.Columns.OfType<RowLabelColumn>().FirstOrDefault() : ColumnReader.Find(data, labelColumn))?.Clone();

    public bool HasLabels => labels is not null;

    /// <summary>The 1-based number of the row at a 0-based position.</summary>
    public int Number(int position) => numbers?[position] ?? position + 1;

    /// <summary>The label of the row at a 0-based position, or else its number.</summary>
    public string Label(int position) =>
        (labels is null ? null : ColumnReader.Text(labels, position)) ?? Number(position).ToString(CultureInfo.InvariantCulture);
}

using Microsoft.Data.Analysis;
using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>A table and a formula, as the subject of a chart.</summary>
/// <param name="Table">The table.</param>
/// <param name="Formula">What to draw; every column if null.</param>
/// <param name="Options">The subset, the labels of the rows, and the parameters of a curve.</param>
internal sealed record RawData(DataFrame Table, string? Formula, FrameOptions Options)
{
    public GenericChart Draw(string? color)
    {
        // A column's name alone needs no backticks.
        string formula = Formula is not null && Table.Columns.IndexOf(Formula) >= 0
            ? Node.Name.Quote(Formula)
            : Formula ?? ChartColumns.EveryColumn;
        return DataChart.Draw(ChartColumns.Of(Table, formula, color, Options));
    }
}

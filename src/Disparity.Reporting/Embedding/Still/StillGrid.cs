using System.Globalization;
using System.Text.Json.Nodes;

namespace Disparity.Reporting;

/// <summary>Where Plotly puts an axis: where the axis says, or else in its cell of the layout's grid.</summary>
internal static class StillGrid
{
    /// <summary>The shares of the plotting area at which an axis, such as x2, starts and ends.</summary>
    public static double[] Domain(JsonNode? layout, string id)
    {
        if (layout.Axis(id).Numbers("domain") is { Length: 2 } own)
        {
            return own;
        }

        if (layout.At("grid") is not { } grid)
        {
            return [0, 1];
        }

        int number = int.TryParse(id.AsSpan(1), CultureInfo.InvariantCulture, out int suffix) ? suffix - 1 : 0;
        int columns = Math.Max((int)grid.Number("columns", 1), 1);
        int rows = Math.Max((int)grid.Number("rows", 1), 1);

        // Coupled cells share an x axis down each column, and a y axis along each row. The gaps are Plotly's defaults.
        bool isCoupled = grid.Text("pattern") != "independent";
        if (id[0] == 'x')
        {
            return Cell(number % columns, columns, grid.Number("xgap", isCoupled ? 0.1 : 0.2));
        }

        int row = isCoupled ? number : number / columns;
        int fromBelow = grid.Text("roworder") == "bottom to top" ? row : rows - 1 - row;
        return Cell(fromBelow, rows, grid.Number("ygap", isCoupled ? 0.1 : 0.3));
    }

    private static double[] Cell(int index, int count, double gap) =>
        [index / (count - gap), (index + 1 - gap) / (count - gap)];
}

using System.Text.Json.Nodes;

namespace Disparity.Reporting;

/// <summary>
/// Mends what Plotly.NET's <c>Chart.Grid</c> does to our charts. It moves only traces and axes, so every chart's cutoff
/// lines land in the first cell, and only the last chart's title and warnings are left. Each chart's first trace therefore
/// carries a copy of those, under <see cref="Source"/>.
/// </summary>
internal static class GridRepair
{
    /// <summary>The attribute of the first trace.</summary>
    public const string Source = "meta.chart";

    /// <summary>The name of the shapes and annotations that belong to a panel.</summary>
    public const string PanelPart = "panel";

    private const int RowHeight = 340;

    private const string Collapsed =
        "Plotly.NET's Chart.Grid cannot place a chart that has several panels or a slider, so this grid is wrong. "
        + "Use Charts.Grid for charts with several panels, and show a chart with a slider by itself.";

    public static JsonNode Apply(JsonNode figure)
    {
        JsonNode?[] firsts = [.. figure.Items("data").Where(trace => trace.At(Source) is not null)];
        if (firsts.Length == 0 || figure.At("layout") is not JsonObject layout || layout["grid"] is null)
        {
            return figure;
        }

        JsonNode?[] sources = [.. firsts.Select(trace => trace.At(Source))];
        bool hasOwnHeadings = layout.Items("annotations").Any(note => note.Text("name") != PanelPart);
        layout["shapes"] = Join(layout.Items("shapes"), firsts.SelectMany(Rules));
        layout["annotations"] = Join(layout.Items("annotations"), hasOwnHeadings ? [] : firsts.Select(Heading));
        if (sources.Any(source => source.Text("title") == layout.Text("title.text")))
        {
            layout.Remove("title");
        }

        if (sources.Any(source => source.Number("height", 0) == layout.Number("height", -1)))
        {
            layout["height"] = 60 + RowHeight * layout.Number("grid.rows", 1);
        }

        bool isCollapsed = layout["sliders"] is not null || sources.Any(source => source.Number("panels", 1) > 1);
        string[] warnings =
            [.. sources.SelectMany(source => source.Texts("warnings")), .. isCollapsed ? [Collapsed] : (string[])[]];
        layout.Set("meta.warnings", new JsonArray([.. warnings.Distinct().Select(warning => (JsonNode)warning)]));
        layout.Set("meta.caption", string.Join(' ', sources.Select(source => source.Text("caption")).Distinct()));
        ListEachNameOnce(figure);
        return figure;
    }

    private static JsonArray Join(JsonNode?[] existing, IEnumerable<JsonNode> added) =>
        new([.. existing.Where(item => item.Text("name") != PanelPart).Select(item => item?.DeepClone()), .. added]);

    private static IEnumerable<JsonNode> Rules(JsonNode? trace) => trace.Items(Source + ".rules").Select(rule =>
    {
        JsonNode moved = rule!.DeepClone();
        moved["xref"] = trace.AxisId("x") + rule.Text("xref")![1..];
        moved["yref"] = trace.AxisId("y") + rule.Text("yref")![1..];
        return moved;
    });

    private static JsonNode Heading(JsonNode? trace) => new JsonObject
    {
        ["text"] = ChartText.Escape(ChartText.Shorten(ChartText.ToPlain(trace.Text(Source + ".title") ?? ""), 44)),
        ["showarrow"] = false,
        ["xref"] = trace.AxisId("x") + " domain",
        ["x"] = 0.5,
        ["yref"] = trace.AxisId("y") + " domain",
        ["y"] = 1.0,
        ["yanchor"] = "bottom",
    };

    private static void ListEachNameOnce(JsonNode figure)
    {
        var listed = new HashSet<string>();
        foreach (JsonNode? trace in figure.Items("data").Where(trace => !trace.IsOff("showlegend")))
        {
            if (trace.Text("legendgroup") is { } group && !listed.Add(group))
            {
                trace.Set("showlegend", false);
            }
        }

        figure.Set("layout.showlegend", !figure.IsOff("layout.showlegend") || listed.Count > 1);
    }
}

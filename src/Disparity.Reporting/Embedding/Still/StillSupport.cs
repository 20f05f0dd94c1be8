using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Disparity.Reporting;

/// <summary>
/// What a <see cref="StillPicture"/> can draw truthfully. Attributes are allowed by name, so one that nobody thought of
/// gives no picture instead of a wrong one.
/// </summary>
internal static partial class StillSupport
{
    private static readonly HashSet<string> TraceAttributes =
    [
        "type", "x", "y", "z", "xaxis", "yaxis", "name", "mode", "visible", "showlegend", "meta", "customdata", "uid",
        "text", "textposition", "textfont", "cliponaxis", "marker", "line", "fill", "fillcolor", "fillpattern",
        "opacity", "width", "orientation", "colorscale", "colorbar", "showscale", "zmin", "zmax", "zsmooth",
    ];

    private static readonly string[] SameForAllPoints =
        ["marker.color", "marker.size", "marker.symbol", "marker.opacity", "width"];

    private static readonly string[] LayoutAttributesNotDrawn =
        ["barnorm", "scattermode", "images", "updatemenus", "grid.subplots", "grid.xaxes", "grid.yaxes", "grid.domain"];

    private static readonly string[] AxisAttributesNotDrawn =
        ["overlaying", "matches", "scaleanchor", "rangebreaks", "categoryorder", "categoryarray"];

    public static bool Covers(JsonNode? layout, JsonNode?[] traces) =>
        traces.Length > 0
        && traces.All(trace => CoversTrace(trace) && CoversAxis(layout, trace, "x") && CoversAxis(layout, trace, "y"))
        && LayoutAttributesNotDrawn.All(name => layout.At(name) is null)
        && layout.Items("shapes").All(shape => shape.Text("type") == "line");

    private static bool CoversTrace(JsonNode? trace) =>
        trace is JsonObject attributes
        && attributes.All(attribute => TraceAttributes.Contains(attribute.Key) || HoverOrLegend().IsMatch(attribute.Key))
        && trace.Text("type") is null or "scatter" or "bar" or "heatmap"
        && trace.Text("orientation") != "h"
        && trace.Text("fill") is null or "none" or "toself" or "tozeroy"
        && trace.Text("line.shape") is null or "linear"
        && SameForAllPoints.All(name => trace.At(name) is not JsonArray)
        && (trace.Text("type") == "heatmap" ? HasCellCenters(trace) : trace.At("y") is JsonArray);

    // With one coordinate more than there are cells, Plotly takes them for the cells' edges.
    private static bool HasCellCenters(JsonNode? trace) =>
        trace.Items("z") is [JsonArray first, ..] rows
        && (trace.At("x") is null || trace.Items("x").Length == first.Count)
        && (trace.At("y") is null || trace.Items("y").Length == rows.Length);

    private static bool CoversAxis(JsonNode? layout, JsonNode? trace, string letter)
    {
        JsonNode? axis = layout.Axis(trace.AxisId(letter));
        JsonNode?[] values = [.. trace.Items(letter).Where(value => value is not null)];
        return AxisAttributesNotDrawn.All(name => axis.At(name) is null)
            && axis.Text("type") is null or "-" or "linear" or "log"
            && axis.Text("autorange") is null or "reversed"
            && (values.All(value => double.IsFinite(FigureJson.AsNumber(value))) || values.All(IsCategory));
    }

    // Plotly reads text that looks like a number or a date as one.
    private static bool IsCategory(JsonNode? value) =>
        FigureJson.AsText(value) is { } text
        && !double.TryParse(text, NumberStyles.Any, CultureInfo.InvariantCulture, out _)
        && !DateStart().IsMatch(text);

    [GeneratedRegex("^[xyz]?hover|^legend.")]
    private static partial Regex HoverOrLegend();

    [GeneratedRegex(@"^\s*-?\d{2,4}-\d")]
    private static partial Regex DateStart();
}

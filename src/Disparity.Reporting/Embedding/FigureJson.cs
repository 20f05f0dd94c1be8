using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Disparity.Reporting;

/// <summary>Reads Plotly's JSON leniently, since a user's chart may hold anything anywhere.</summary>
internal static class FigureJson
{
    // The caller escapes what HTML needs.
    private static readonly JsonSerializerOptions Compact =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string ToCompactJson(this JsonNode node) => node.ToJsonString(Compact);

    /// <summary>The name in the layout of an axis such as x2.</summary>
    public static string AxisName(string id) => id.Insert(Math.Min(id.Length, 1), "axis");

    public static JsonNode? Axis(this JsonNode? layout, string id) => layout.At(AxisName(id));

    /// <summary>Which x or y axis a trace is on.</summary>
    public static string AxisId(this JsonNode? trace, string letter) =>
        trace.Text(letter + "axis") is [_, ..] id && id != letter + "1" ? id : letter;

    /// <summary>An attribute of the layout, or else of its template.</summary>
    public static string? Styled(this JsonNode? layout, string path) =>
        layout.Text(path) ?? layout.Text("template.layout." + path);

    /// <summary>Sets an attribute such as <c>annotations[0].text</c>. A path that leads nowhere is passed over.</summary>
    public static void Set(this JsonNode? node, string path, JsonNode? value)
    {
        string[] steps = path.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries);
        foreach (string step in steps.SkipLast(1))
        {
            node = node switch
            {
                JsonArray items when int.TryParse(step, CultureInfo.InvariantCulture, out int i) =>
                    items.ElementAtOrDefault(i),
                JsonObject parent => parent[step] ??= new JsonObject(),
                _ => null,
            };
        }

        if (node is JsonObject target && steps.Length > 0)
        {
            target[steps[^1]] = value;
        }
    }

    public static JsonNode? At(this JsonNode? node, string path) =>
        path.Split('.').Aggregate(node, (parent, name) => (parent as JsonObject)?[name]);

    public static string? Text(this JsonNode? node, string path) => AsText(node.At(path));

    public static double Number(this JsonNode? node, string path, double otherwise) =>
        AsNumber(node.At(path)) is double value and not double.NaN ? value : otherwise;

    public static bool IsOff(this JsonNode? node, string path) => node.At(path) is JsonValue value && value.TryGetValue(out bool on) && !on;

    public static JsonNode?[] Items(this JsonNode? node, string path) => node.At(path) is JsonArray array ? [.. array] : [];

    public static double[] Numbers(this JsonNode? node, string path) => Array.ConvertAll(node.Items(path), AsNumber);

    public static string[] Texts(this JsonNode? node, string path) => Array.ConvertAll(node.Items(path), item => AsText(item) ?? "");

    public static double AsNumber(JsonNode? node) => node is JsonValue value && value.TryGetValue(out double number) ? number : double.NaN;

    public static string? AsText(JsonNode? node) => node is JsonValue value && value.TryGetValue(out string? text) ? text : null;
}

using System.Text.Json.Nodes;

namespace Disparity.Reporting;

/// <summary>Reads Plotly's JSON leniently, since a user's chart may hold anything anywhere.</summary>
internal static class FigureJson
{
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

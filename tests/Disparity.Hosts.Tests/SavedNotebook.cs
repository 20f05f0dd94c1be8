using System.Text.Json.Nodes;

namespace Disparity.Hosts.Tests;

/// <summary>An .ipynb file, as any host wrote it.</summary>
internal sealed class SavedNotebook(string json)
{
    public JsonNode[] Cells { get; } = [.. JsonNode.Parse(json)["cells"].AsArray()];

    public static string Text(JsonNode text) => text is JsonArray lines ? string.Concat(lines.GetValues<string>()) : (string)text ?? "";

    public static JsonNode[] Outputs(JsonNode cell) => [.. cell["outputs"]?.AsArray() ?? []];

    /// <summary>What a cell shows in one media type.</summary>
    public static string Shown(JsonNode cell, string mediaType) => string.Concat(Outputs(cell).Select(output => Text(output["data"]?[mediaType])));

    public IEnumerable<string> Errors => Cells.SelectMany(Outputs).Where(output => (string)output["output_type"] == "error")
        .Select(output => Text(output["evalue"]) + Text(output["traceback"]));

    /// <summary>Our saved outputs with nothing added. The Jupyter kernel's own start-up script, which uses the network, is left out.</summary>
    public string ToBarePage(Func<string, bool> isShown = null) =>
        "<!DOCTYPE html><meta charset=\"utf-8\">" + string.Concat(Cells.SelectMany(Outputs)
        .Select(output => Text(output["data"]?["text/html"])).Where(html => html.Contains("class=\"disparity"))
        .Where(isShown ?? (_ => true)));
}

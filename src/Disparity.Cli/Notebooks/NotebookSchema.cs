using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Disparity.Cli;

/// <summary>The rules of Jupyter's format, nbformat 4, that a notebook may break and still run here.</summary>
internal static partial class NotebookSchema
{
    // Cells have ids from this minor version on, and must not have them before it.
    private const int MinorVersionWithIds = 5;

    /// <summary>Whether outputs of this media type are stored as JSON. All others, text/json too, are strings.</summary>
    public static bool IsJson(string mediaType) => JsonType().IsMatch(mediaType);

    /// <summary>
    /// Supplies what the format requires and the notebook lacks, and removes what its cells may not have.
    /// </summary>
    public static void Complete(JsonNode notebook)
    {
        notebook["nbformat"] = 4;
        notebook["nbformat_minor"] = Math.Max((int?)notebook["nbformat_minor"] ?? 0, MinorVersionWithIds);
        JsonNode metadata = notebook["metadata"] ??= new JsonObject();
        if (metadata["kernelspec"] is JsonObject kernel)
        {
            kernel["name"] ??= ".net-csharp";
            kernel["display_name"] ??= ".NET (C#)";
        }

        if (metadata["language_info"] is JsonObject language)
        {
            language["name"] ??= "polyglot-notebook";
        }

        JsonObject[] cells = [.. notebook["cells"]!.AsArray().OfType<JsonObject>()];
        notebook["cells"]!.AsArray().RemoveAll(cell => cell is null);
        Array.ForEach(cells, CompleteCell);
        GiveIds(cells);
    }

    private static void CompleteCell(JsonObject cell)
    {
        cell["cell_type"] ??= "raw";
        cell["metadata"] ??= new JsonObject();
        cell["source"] ??= "";
        string[] foreign = (string?)cell["cell_type"] == "code" ? ["attachments"] : ["outputs", "execution_count"];
        Array.ForEach(foreign, name => cell.Remove(name));
    }

    private static void GiveIds(JsonObject[] cells)
    {
        var taken = new HashSet<string>();
        bool Keeps(JsonObject cell) =>
            cell["id"] is JsonValue value && value.TryGetValue(out string? id) && Id().IsMatch(id) && taken.Add(id);
        foreach (var (index, cell) in cells.Index().Where(each => !Keeps(each.Item)).ToList())
        {
            cell["id"] = Enumerable.Range(index + 1, cells.Length + 1)
                .Select(number => string.Create(CultureInfo.InvariantCulture, $"cell-{number}")).First(taken.Add);
        }
    }

    [GeneratedRegex(@"^application/(.*\+)?json$")]
    private static partial Regex JsonType();

    [GeneratedRegex(@"^[a-zA-Z0-9_-]{1,64}\z")]
    private static partial Regex Id();
}

using System.Text.Json.Nodes;

namespace Disparity.Cli;

/// <summary>A view of one cell's JSON, so that writing the notebook back keeps whatever else the cell holds.</summary>
internal sealed class Cell
{
    private readonly JsonObject _json;

    public Cell(JsonObject json, int number, string defaultKernel)
    {
        (_json, Number) = (json, number);
        Source = Join(json["source"]).ReplaceLineEndings("\n");
        JsonNode? metadata = json["metadata"];
        string? type = (string?)json["cell_type"];
        Kernel = type != "code" ? type ?? "raw"
            : (string?)metadata?["polyglot_notebook"]?["kernelName"] ?? (string?)metadata?["dotnet_interactive"]?["language"] ?? defaultKernel;
    }

    /// <summary>The position in the notebook, from 1, counting cells of every kind.</summary>
    public int Number { get; }

    public string Source { get; }

    /// <summary>The kernel that runs the cell, or else "markdown" or "raw".</summary>
    public string Kernel { get; }

    public bool IsMarkdown => Kernel == "markdown";

    public bool IsCode => !IsMarkdown && Kernel != "raw";

    /// <summary>The position among the cells that were run; null if this one was not.</summary>
    public int? ExecutionCount { get; set; }

    public List<CellOutput> Outputs { get; } = [];

    /// <summary>The data address of an image that was pasted into the cell.</summary>
    public string? Attachment(string name) =>
        _json["attachments"]?[name] is JsonObject { Count: > 0 } data ? $"data:{data.First().Key};base64,{Join(data.First().Value)}" : null;

    /// <summary>Replaces the outputs that were read with those of this run.</summary>
    public void StoreOutputs()
    {
        if ((string?)_json["cell_type"] == "code")
        {
            _json["execution_count"] = ExecutionCount;
            _json["outputs"] = new JsonArray([.. Outputs.Select(output => output.ToJson(ExecutionCount))]);
        }
    }

    private static string Join(JsonNode? text) => text is JsonArray lines ? string.Concat(lines.GetValues<string>()) : (string?)text ?? "";
}

using System.Text;
using System.Text.Json.Nodes;

namespace Disparity.Cli;

/// <summary>Something that a cell showed, in the kinds of the Jupyter format.</summary>
internal abstract record CellOutput
{
    public abstract JsonObject ToJson(int? executionCount);

    /// <summary>Text written to "stdout" or "stderr".</summary>
    public sealed record Stream(string Name, StringBuilder Text) : CellOutput
    {
        public override JsonObject ToJson(int? executionCount) => new() { ["output_type"] = "stream", ["name"] = Name, ["text"] = Text.ToString() };
    }

    /// <summary>A value in one or more media types. <paramref name="IsResult"/> marks the value of the cell's last expression.</summary>
    public sealed record Display(IReadOnlyDictionary<string, string> Data, bool IsResult) : CellOutput
    {
        public override JsonObject ToJson(int? executionCount)
        {
            var json = new JsonObject
            {
                ["output_type"] = IsResult ? "execute_result" : "display_data",
                ["data"] = new JsonObject(Data.Select(item => KeyValuePair.Create(item.Key, Encode(item.Key, item.Value)))),
                ["metadata"] = new JsonObject(),
            };
            if (IsResult)
            {
                json["execution_count"] = executionCount;
            }

            return json;
        }

        // The format stores JSON media types as JSON, and all others as strings.
        private static JsonNode? Encode(string mediaType, string value)
        {
            try
            {
                return NotebookSchema.IsJson(mediaType) ? JsonNode.Parse(value) : value;
            }
            catch (System.Text.Json.JsonException)
            {
                return value;
            }
        }
    }

    public sealed record Error(string Message) : CellOutput
    {
        public override JsonObject ToJson(int? executionCount) =>
            new() { ["output_type"] = "error", ["ename"] = "Error", ["evalue"] = Message, ["traceback"] = new JsonArray(Message) };
    }
}

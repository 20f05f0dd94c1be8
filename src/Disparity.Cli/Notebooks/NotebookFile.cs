using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.DotNet.Interactive.Documents;

namespace Disparity.Cli;

/// <summary>
/// A notebook, held as Jupyter's JSON. The .ipynb reader of .NET Interactive is not used, because it takes raw cells for code
/// and drops attachments.
/// </summary>
internal sealed class NotebookFile
{
    private static readonly JsonSerializerOptions Style = new()
    {
        WriteIndented = true,
        IndentSize = 1,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly JsonNode _json;

    private NotebookFile(string path, JsonNode? json)
    {
        FullPath = Path.GetFullPath(path);
        _json = json?["cells"] is JsonArray ? json : throw new JsonException("It has no list of cells.");
        NotebookSchema.Complete(json);
        string language = (string?)json["metadata"]?["kernelspec"]?["language"] ?? "csharp";
        Cells = [.. json["cells"]!.AsArray().Select((cell, i) => new Cell(cell?.AsObject() ?? [], i + 1, language))];
    }

    public string FullPath { get; }

    public string Folder => Path.GetDirectoryName(FullPath)!;

    public IReadOnlyList<Cell> Cells { get; }

    public static NotebookFile Read(string path)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        if (extension is not (".ipynb" or ".dib"))
        {
            throw new DisparityException($"'{path}' is not a notebook. Give a file whose name ends in .ipynb or .dib.");
        }

        try
        {
            string text = File.ReadAllText(path);
            return new NotebookFile(path, extension == ".dib" ? FromDib(text) : JsonNode.Parse(text));
        }
        catch (IOException error) when (!Path.Exists(path))
        {
            throw new DisparityException($"There is no notebook at '{path}'. Check the name and the current folder.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new DisparityException($"Cannot read '{path}': {error.Message} Check that it is a file that you may read.", error);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException or FormatException)
        {
            throw new DisparityException($"'{path}' is not a valid notebook: {error.Message} Save it again from VS Code or Jupyter.", error);
        }
    }

    public string ToJson()
    {
        foreach (Cell cell in Cells)
        {
            cell.StoreOutputs();
        }

        return _json.ToJsonString(Style) + "\n";
    }

    private static JsonObject FromDib(string text)
    {
        // A line starts a new cell only if it names a known kernel, so those that cannot run here are listed too.
        var kernels = new KernelInfoCollection
        {
            new("csharp", "C#", ["c#", "C#"]), new("fsharp", "F#", ["f#", "F#"]), new("pwsh", "PowerShell", ["powershell"]),
            new("javascript", aliases: ["js"]), new("html"), new("mermaid"), new("sql"), new("kql"), new("http"), new("value"),
        };
        kernels.DefaultKernelName = "csharp";
        return new JsonObject
        {
            ["cells"] = new JsonArray([.. CodeSubmission.Parse(text, kernels).Elements.Select(ToCell)]),
            ["metadata"] = JsonNode.Parse("""
                {
                  "kernelspec": { "display_name": ".NET (C#)", "language": "C#", "name": ".net-csharp" },
                  "language_info": { "name": "polyglot-notebook" }
                }
                """),
        };
    }

    private static JsonNode ToCell(InteractiveDocumentElement element)
    {
        bool isMarkdown = element.KernelName == "markdown";
        return new JsonObject
        {
            ["cell_type"] = isMarkdown ? "markdown" : "code",
            ["metadata"] = isMarkdown ? [] : new JsonObject { ["polyglot_notebook"] = new JsonObject { ["kernelName"] = element.KernelName } },
            ["source"] = element.Contents,
        };
    }
}

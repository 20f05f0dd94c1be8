using System.CommandLine;
using System.Text;
using System.Text.Json;
using Disparity.Reporting;
using Disparity.Studies;

namespace Disparity.Cli;

/// <summary>The work of <c>disparity reproduce</c>.</summary>
internal static class ReproductionRun
{
    public static int Run(ParseResult parse, string[] paths, CancellationToken cancellationToken)
    {
        var (output, error) = (parse.InvocationConfiguration.Output, parse.InvocationConfiguration.Error);
        var files = Array.ConvertAll(paths, path => (Path: path, Render: Renderer(path)));
        var replicates = parse.Value("replicates")?.Integer(2) ?? PaperDesign.Replicates;
        var reproduction = new Reproduction { Bootstrap = parse.Value("bootstrap")?.Integer(0) ?? PaperDesign.BootstrapSamples };
        if (parse.Value("parts")?.List() is { } names)
        {
            var parts = names.Select(name => (PaperPart)new OptionText("parts", name, ReproduceCommand.Parts).Index());
            reproduction = reproduction with { Parts = [.. parts] };
        }

        ReproductionResult result;
        using (var progress = new ProgressLine(error))
        {
            StudyOptions options = new()
            {
                Seed = parse.Value("seed")?.Integer() ?? 1,
                Threads = parse.Value("threads")?.Integer(1),
                TimeLimit = parse.Value("time-limit")?.Duration(),
                Progress = progress.Meter.Expect(replicates, "data sets", parse.Value("time-limit")?.Duration()),
            };
            result = reproduction.Run(replicates, options, cancellationToken);
        }

        foreach (var warning in Replication.WarnIfShort(result.Completed, result.Requested))
        {
            error.WriteLine("warning: " + warning);
        }

        if (files.Length == 0)
        {
            output.Write(result.ToString());
        }

        Array.ForEach(files, file => AtomicFile.Write(file.Path, file.Render(result)));
        return cancellationToken.IsCancellationRequested ? ExitCode.Interrupted : 0;
    }

    /// <summary>Refuses a file that cannot be written now, not after minutes of work.</summary>
    private static Func<ReproductionResult, string> Renderer(string path)
    {
        AtomicFile.CheckTarget(path);
        return Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".HTML" or ".HTM" => result => result.ToReport().ToPage(),
            ".MD" => result => MarkdownFormat.Render(result.ToReport()),
            ".TXT" => result => result.ToString(),
            ".JSON" => Json,
            _ => throw Refusal.Of($"Cannot tell the format of '{path}'. End its name with .html, .md, .json or .txt."),
        };
    }

    private static string Json(ReproductionResult result)
    {
        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer, new() { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteNumber("requested", result.Requested);
            json.WriteNumber("completed", result.Completed);
            json.WriteNumber("bootstrap", result.Bootstrap);
            json.WriteNumber("seed", result.Seed);
            json.WriteString("version", ReproductionResult.Version);
            TableOutput.WriteRows(json, "numbers", result.Numbers());
            TableOutput.WriteRows(json, "claims", result.Claims());
            json.WriteStartArray("warnings");
            result.Warnings.ToList().ForEach(json.WriteStringValue);
            json.WriteEndArray();
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.ToArray()) + "\n";
    }
}

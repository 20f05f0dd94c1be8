using System.CommandLine;
using Disparity.Reporting;

namespace Disparity.Cli;

/// <summary>Where a result and its warnings go, and in which format.</summary>
internal sealed class Destination
{
    public const string StandardStream = "-";

    private const int MostWarnings = 20;

    private readonly InvocationConfiguration streams;
    private readonly string? path;
    private readonly List<string> inputs = [];
    private readonly HashSet<string> said = [];

    public Destination(ParseResult parse)
    {
        streams = parse.InvocationConfiguration;
        path = parse.Value(AnalysisCommand.Output.Name)?.Text is { } name and not StandardStream ? name : null;
        string[] formats = [.. AnalysisCommand.Format.Values.Select(value => value.Word)];
        Format = (OutputFormat?)parse.Value(AnalysisCommand.Format.Name, formats)?.Index()
            ?? ResultOutput.FormatOf(path)
            ?? OutputFormat.Text;
    }

    public OutputFormat Format { get; }

    /// <summary>The files that were read, and the one to write.</summary>
    public IEnumerable<string> Files => path is null ? inputs : inputs.Append(path);

    /// <summary>Notes a file that must not be overwritten, and refuses now an output that would fail after the work.</summary>
    public void Protect(string input)
    {
        if (File.Exists(input))
        {
            inputs.Add(input);
        }

        if (path is not null)
        {
            AtomicFile.CheckTarget(path, inputs);
        }
    }

    /// <summary>Says each warning once, though both the reader and the fit may give it.</summary>
    public void Warn(string warning)
    {
        if (said.Add(warning))
        {
            streams.Error.WriteLine("warning: " + warning);
        }
    }

    /// <summary>Writes the result, and its warnings to standard error unless they are on the screen already.</summary>
    public void Write(string result, IEnumerable<string> warnings)
    {
        result = result.EndsWith('\n') ? result : result + Environment.NewLine;
        if (path is null)
        {
            streams.Output.Write(result);
        }
        else
        {
            AtomicFile.Write(path, result, inputs);
        }

        if (Format == OutputFormat.Text && path is null && streams.Error is StreamWriter && !Console.IsOutputRedirected)
        {
            return;
        }

        List<string> lines = [.. warnings];
        foreach (string warning in lines.Take(MostWarnings))
        {
            Warn(warning);
        }

        if (lines.Count > MostWarnings)
        {
            Warn($"The result holds {NumberText.Count(lines.Count - MostWarnings)} more warnings.");
        }
    }
}

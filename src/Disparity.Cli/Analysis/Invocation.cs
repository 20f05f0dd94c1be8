using System.CommandLine;
using Disparity.Data;
using Disparity.Reporting;
using Microsoft.Data.Analysis;

namespace Disparity.Cli;

/// <summary>What the commands that analyze a table share: its arguments, reading it, and where results and warnings go.</summary>
internal sealed class Invocation
{
    private const string StandardStream = "-";
    private const int MostWarnings = 20;

    private static readonly string[] Formats = ["text", "json", "csv", "html"];

    private readonly string? outputPath;
    private readonly List<string> inputs = [];
    private readonly List<FitWarning> readWarnings = [];

    private Invocation(ParseResult parse, CancellationToken cancellationToken)
    {
        (Parse, CancellationToken) = (parse, cancellationToken);
        outputPath = parse.Value("output")?.Text is { } path and not StandardStream ? path : null;
        Format = (OutputFormat?)parse.Value("format", Formats)?.Index() ?? Path.GetExtension(outputPath)?.ToLowerInvariant() switch
        {
            ".json" => OutputFormat.Json,
            ".csv" => OutputFormat.Csv,
            ".html" or ".htm" => OutputFormat.Html,
            _ => OutputFormat.Text,
        };
    }

    public ParseResult Parse { get; }

    public CancellationToken CancellationToken { get; }

    public OutputFormat Format { get; }

    public TextWriter Error => Parse.InvocationConfiguration.Error;

    public string Formula => Parse.GetRequiredValue<string>("FORMULA");

    /// <summary>The reader's doubts about the files read so far.</summary>
    public IReadOnlyList<FitWarning> ReadWarnings => readWarnings;

    /// <summary>A command that takes DATA and FORMULA.</summary>
    public static Command ModelCommand(string name, string description) => new(name, description)
    {
        DataArgument(),
        new Argument<string>("FORMULA") { Description = "The model as in R, in quotes, such as \"y ~ x1 + x2\"." },
    };

    public static Argument<string> DataArgument() =>
        new("DATA") { Description = "A CSV, text or Excel file, the name of a built-in data set, or - for standard input." };

    /// <summary>Gives a command the flags for reading and writing, and its work.</summary>
    public static Command Complete(Command command, Action<Invocation> run)
    {
        command.With("format", "NAME", "The form of the result. Default: as the extension of --output says, else text.", Formats)
            .With("output", "FILE", "Write the result to this file, whole or not at all.")
            .With(ReadCatalog.Options)
            .SetAction((parse, cancellationToken) =>
            {
                run(new(parse, cancellationToken));
                return Task.CompletedTask;
            });
        return command;
    }

    public FitOptions FitOptions() => OptionCatalog.Fit.Apply(new(), Parse.Text);

    public DataFrame Data() => Load().Data;

    public RegressionFit Fit()
    {
        var options = FitOptions();
        return Regression.Fit(Data(), Formula, options, CancellationToken);
    }

    /// <summary>Reads the file that an argument names. An output that would fail is refused first, before any long work.</summary>
    public DataFile Load(string argument = "DATA")
    {
        var name = Parse.GetRequiredValue<string>(argument);
        var options = ReadCatalog.Options.Apply(new(), Parse.Text);
        if (argument != "DATA")
        {
            // How values are spelled carries over to a second file, but not where its table stands.
            options = options with { Sheet = null, HeaderLine = null, Rows = null };
        }

        if (File.Exists(name))
        {
            inputs.Add(name);
        }

        if (outputPath is not null)
        {
            AtomicFile.CheckTarget(outputPath, inputs);
        }

        var file = name == StandardStream
            ? DataFile.Load(Console.OpenStandardInput(), "standard input", options, CancellationToken)
            : DataFile.LoadFileOrDataset(name, options, CancellationToken);
        foreach (var warning in file.Warnings)
        {
            // At once, since it may explain a refusal that follows.
            Error.WriteLine("warning: " + warning);
            readWarnings.Add(new(WarningKind.DataFile, warning));
        }

        return file;
    }

    /// <summary>Writes the result, and its warnings to standard error unless they are on the screen already.</summary>
    public void Write(string result, IEnumerable<string> warnings)
    {
        CancellationToken.ThrowIfCancellationRequested();
        result = result.EndsWith('\n') ? result : result + Environment.NewLine;
        if (outputPath is null)
        {
            Parse.InvocationConfiguration.Output.Write(result);
        }
        else
        {
            AtomicFile.Write(outputPath, result, inputs);
        }

        if (Format != OutputFormat.Text || outputPath is not null || Console.IsOutputRedirected || Error is not StreamWriter)
        {
            var lines = warnings.ToList();
            foreach (var warning in lines.Take(MostWarnings))
            {
                Error.WriteLine("warning: " + warning);
            }

            if (lines.Count > MostWarnings)
            {
                Error.WriteLine(FormattableString.Invariant($"warning: The result holds {lines.Count - MostWarnings:N0} more warnings."));
            }
        }
    }
}

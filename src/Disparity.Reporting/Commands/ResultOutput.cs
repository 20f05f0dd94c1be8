using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>A command's result in the form that a file or standard output wants, the same for every host.</summary>
internal static class ResultOutput
{
    public static CommandParameter File { get; } = new(
        "output", "FILE", "Write the result to this file, whole or not at all: .txt, .csv, .json or .html, or .svg for a chart.");

    /// <summary>The format that a file's extension asks for; null if it names none.</summary>
    public static OutputFormat? FormatOf(string? path) => Path.GetExtension(path)?.ToUpperInvariant() switch
    {
        ".TXT" => OutputFormat.Text,
        ".JSON" => OutputFormat.Json,
        ".CSV" => OutputFormat.Csv,
        ".HTML" or ".HTM" => OutputFormat.Html,
        ".SVG" => OutputFormat.Svg,
        _ => null,
    };

    /// <summary>Refuses a format that a command cannot write, so that a host can ask before the work.</summary>
    public static OutputFormat Check(CommandDefinition command, OutputFormat? format) => (command.IsPicture, format) switch
    {
        (true, not (OutputFormat.Html or OutputFormat.Svg)) =>
            throw Refusal.Of($"A chart is an HTML page or an SVG picture. Write --output chart.html or --output chart.svg."),
        (false, OutputFormat.Svg) => throw Refusal.Of($"Only a chart can be SVG. Write this result as .html, or use plot."),
        (_, { } known) => known,
        _ => throw Refusal.Of($"--output cannot tell the format from this name. End it in .csv, .json, .html or .txt."),
    };

    public static string Render(CommandResult result, OutputFormat format, IReadOnlyList<FitWarning> readWarnings)
    {
        var doubts = readWarnings.Select(warning => warning.Message);
        return format switch
        {
            OutputFormat.Json => result.Json?.Invoke() ?? TableOutput.Json(result, doubts.Concat(result.Warnings)),
            OutputFormat.Csv => result.Csv?.Invoke() ?? Table(result).ToCsv(),
            OutputFormat.Html => result.Report(ReportView.Page).AddWarnings(doubts).ToPage(),
            OutputFormat.Svg => Svg(result, doubts),
            _ => result.Report(ReportView.Text).AddWarnings(doubts).ToText(),
        };
    }

    public static Microsoft.Data.Analysis.DataFrame Table(CommandResult result) =>
        result.Table?.Invoke() ?? throw Refusal.Of($"This result has no table. Write it as text or HTML.");

    // Apart, so that the other formats never load Plotly.NET.
    private static string Svg(CommandResult result, IEnumerable<string> doubts) =>
        new EmbeddedChart(GenericChart.toJson((GenericChart)result.Value!)).ToSvg(doubts);
}

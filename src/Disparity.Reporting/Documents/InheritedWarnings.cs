using System.Text.RegularExpressions;

namespace Disparity.Reporting;

/// <summary>
/// A notebook has shown a fit's warnings in full beside the fit. What derives from it needs only one short line of them.
/// </summary>
internal static partial class InheritedWarnings
{
    /// <summary>The report, with the warnings that it and its charts inherit cut down to a last line.</summary>
    public static Report Abridged(this Report report)
    {
        var shown = report.Blocks.OfType<Block.Warning>().Select(warning => warning.Text).ToLookup(report.Inherited.Contains);
        string[] inCharts = [.. report.Blocks.OfType<Block.Chart>()
            .SelectMany(chart => new EmbeddedChart(chart.Json).Warnings)];
        string[] inherited = [.. shown[true].Union(inCharts.Except(report.Answered).Except(shown[false]))];
        if (inherited.Length == 0)
        {
            return report;
        }

        var brief = new Report(report.Title);
        brief.Answered.UnionWith(report.Answered.Concat(inCharts));
        foreach (Block block in report.Blocks.Where(block => !inherited.Contains((block as Block.Warning)?.Text)))
        {
            brief.Add(block);
        }

        return brief.AddNote($"⚠ The fit warns: {string.Join(". ", inherited.Select(Gist).Distinct())}.");
    }

    private static string Gist(string warning) => FirstClause().Match(warning).Value.TrimEnd('.');

    /// <summary>A few words, and the rest up to the first stop, colon, comma or bracket.</summary>
    [GeneratedRegex(@"^.{0,24}.*?(?=[.:;,] | \(|$)", RegexOptions.Singleline)]
    private static partial Regex FirstClause();
}

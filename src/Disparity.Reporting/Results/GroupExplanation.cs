namespace Disparity.Reporting;

/// <summary>The explanation of one group's fit, or the reason that it has none.</summary>
internal sealed record GroupExplanation(string? Group, Explanation? Explanation, string? Error)
{
    public IEnumerable<string> Warnings =>
        Explanation?.Asked.Warnings.Select(warning => warning.Message) ?? [$"Not fitted. {Error}"];

    public Report ToReport(bool hasCharts) => Explanation is null
        ? new Report(Group).AddWarnings(Warnings)
        : ExplanationReport.Create(Explanation, hasCharts, Group);
}

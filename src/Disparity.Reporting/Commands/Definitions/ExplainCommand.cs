using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

internal sealed class ExplainCommand()
    : CommandDefinition("explain", "Looks in every column for the reasons why a fit's unusual rows are unusual.", "explanation")
{
    private static readonly CommandParameter By =
        new("by", "COLUMN", "Fit and explain each group of rows on its own.") { IsCommandLineOnly = true };

    public override IReadOnlyList<CommandParameter> Arguments => [Inputs.Fit];

    public override IEnumerable<CommandParameter> Options => [By];

    public override IReadOnlyList<string> Examples => ["#!explain fit"];

    public override CommandResult Run(CommandCall call)
    {
        if (call.Read(By)?.Column() is { } by)
        {
            return RunByGroup(call, by);
        }

        Explanation explanation = call.Fit().Explain(call.CancellationToken);
        var whole = new GroupExplanation(null, explanation, null);
        return CommandResult.Of(explanation, view => whole.ToReport(hasCharts: view != ReportView.Text)) with
        {
            Json = () => ExplanationJson.Of(explanation, call.ReadWarnings),
            Table = () => Table([whole]),
            Warnings = whole.Warnings,
        };
    }

    private static CommandResult RunByGroup(CommandCall call, string by)
    {
        FitOptions options = call.FitOptions();
        GroupExplanation[] groups = GroupFitting.Fit(
            call.Table(Inputs.Data), call.Formula, by, options, threads: null, Explain, recycler: null, call.CancellationToken);
        bool areFew = groups.Length <= FullReport.MostChartedGroups;
        return new(view => groups.Aggregate(
            new Report($"Why rows are unusual: {call.Formula}, in {NumberText.Count(groups.Length, "group")}"),
            (report, group) => report.AddReport(group.ToReport(hasCharts: areFew && view == ReportView.Page))))
        {
            Json = () => ExplanationJson.Of(groups, call.ReadWarnings),
            Table = () => Table(groups),
            Warnings = groups.SelectMany(group => group.Warnings.Select(text => $"Group {group.Group}: {text}")),
            Failure = groups.All(group => group.Error is not null)
                ? $"No group could be fitted. In group {groups[0].Group}: {groups[0].Error}"
                : null,
        };

        GroupExplanation Explain(GroupFit group) => new(group.Group, group.Fit?.Explain(call.CancellationToken), group.Error);
    }

    /// <summary>
    /// A line for each unusual row, with the number, kind and statement of the finding that explains it, if any.
    /// </summary>
    private static DataFrame Table(GroupExplanation[] groups)
    {
        var lines = new List<(string? Group, int Row, int? Number, Finding? Finding)>();
        foreach (var (group, explanation, _) in groups.Where(group => group.Explanation is not null))
        {
            lines.AddRange(explanation!.Findings.SelectMany(
                (finding, index) => finding.Rows.Select(row => (group, row, (int?)index + 1, (Finding?)finding))));
            lines.AddRange(explanation.Unexplained.Select(row => (group, row, default(int?), default(Finding))));
        }

        return Tables.Of(
            groups[0].Group is null ? null : new StringDataFrameColumn("group", lines.Select(line => line.Group)),
            new Int32DataFrameColumn("row", lines.Select(line => line.Row)),
            new Int32DataFrameColumn("finding", lines.Select(line => line.Number)),
            new StringDataFrameColumn(
                "kind", lines.Select(line => line.Finding is { } found ? OptionRules.Name(found.Kind) : null)),
            new StringDataFrameColumn("text", lines.Select(line => line.Finding?.Text)));
    }
}

namespace Disparity.Reporting;

/// <summary>The report of an explanation: each finding with its effect and its chart, then the rows that are left.</summary>
internal static class ExplanationReport
{
    // A finding about more rows than this is clear from its sentence and its chart.
    private const int MostRowsOfFinding = 10;
    private const int MostRowsLeft = 10;

    public static Report Create(Explanation explanation, bool hasCharts, string? title = null)
    {
        RegressionFit fit = explanation.Fit;
        Report report = new Report(title ?? $"Why rows are unusual: {fit.Formula}").AddParagraph(explanation.Headline);
        if (fit != explanation.Asked)
        {
            report.AddNote(
                "Outliers can hide under maximum likelihood, so these are the default method's unusual rows and estimates.");
        }

        if (explanation.HasAtypical)
        {
            report.AddNote("The fit kept some of them as sound, though they lie far from the typical row.");
        }

        if (fit.Spread is { } spread)
        {
            report.AddNote($"{spread.Description} Each row is judged by its own; --scale \"~ 1\" judges all by one.");
        }

        // A chart would print the warnings above itself.
        report.Answered.UnionWith(fit.Warnings.Select(warning => warning.Message));
        foreach (var (index, finding) in explanation.Findings.Index())
        {
            report.AddHeading($"{NumberText.Count(index + 1)}. {Heading(finding)}")
                .AddParagraph($"{finding.Text}\n{finding.Effect}");
            if (finding.Rows.Count <= MostRowsOfFinding)
            {
                report.AddTable(Rows(fit, finding.Cause.Rows, finding.Columns));
            }

            if (hasCharts)
            {
                report.AddChart(Charts.Finding(finding));
            }
        }

        if (explanation.UnexplainedRows is { Length: > 0 } left)
        {
            int[] worst = [.. left.OrderByDescending(row => Math.Abs(fit.Residuals.Standardized[row])).Take(MostRowsLeft)];
            string shown = left.Length > worst.Length
                ? $"The worst {MostRowsLeft} of {NumberText.Count(left.Length)} are shown. "
                : "";
            report.AddHeading("Not explained").AddTable(Rows(fit, worst, [])).AddNote(shown + OutlierReport.Terms);
        }

        return report.AddWarnings(explanation.Asked.Warnings).Inherit(explanation.Asked.Warnings);
    }

    public static string Heading(Finding finding)
    {
        string columns = string.Join(" and ", finding.Cause.Gathering?.Columns ?? []);
        return finding.Kind switch
        {
            FindingKind.Range when finding.Cause.Gathering!.Conditions.Count == 1 => $"A range of {columns}",
            FindingKind.Group or FindingKind.Range => $"A group by {columns}",
            FindingKind.Run => "A run of rows",
            FindingKind.Value => $"One value of {finding.Columns[0]}",
            FindingKind.Unit => $"A factor on {finding.Columns[0]}",
            _ => $"An exchange of {finding.Columns[0]} and {finding.Columns[1]}",
        };
    }

    private static ReportTable Rows(RegressionFit fit, int[] rows, IEnumerable<string> named) =>
        OwnValues.AddTo(OutlierReport.Residuals(fit, rows), fit, rows, named);
}

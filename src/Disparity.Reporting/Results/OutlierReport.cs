namespace Disparity.Reporting;

/// <summary>The rows of a fit that deserve a look: outliers, discounted rows and leverage points, worst first.</summary>
internal static class OutlierReport
{
    private const int MostRows = 25;

    /// <summary>What the two words for unusual rows mean.</summary>
    public const string Terms =
        "A row is discounted if its weight is under a half, and an outlier if it is too far out for chance.";

    public static Report Create(RegressionFit fit, double falseAlarmRate = RowResiduals.DefaultFalseAlarmRate)
    {
        (RowResiduals residuals, RobustLeverage leverage) = (fit.Residuals, fit.Leverage);
        (bool[] isOutlier, double farOut) = (residuals.Flag(falseAlarmRate), leverage.Cutoff);
        int[] notable = [.. Enumerable.Range(0, fit.Observations)
            .Where(row => isOutlier[row] || IsDiscounted(row) || leverage.Distances[row] > farOut)];
        int[] rows = [.. notable.OrderByDescending(row => isOutlier[row])
            .ThenByDescending(row => Math.Abs(residuals.Standardized[row])).Take(MostRows)];
        string rule = $"An outlier's standardized residual is beyond ±{NumberText.Short(residuals.Cutoff(falseAlarmRate))}, "
            + $"which clean data reach in {NumberText.Percent(falseAlarmRate)} of data sets.";
        var report = new Report("Unusual rows");
        if (rows.Length == 0)
        {
            return report.AddParagraph("No row is an outlier, is discounted or has high leverage.").AddNote(rule);
        }

        ReportTable table = Residuals(fit, rows);
        if (leverage.Dimension > 0)
        {
            table.AddNumbers("Leverage", Gather.Rows(leverage.Distances, rows), decimals: 2);
            rule += $" Leverage, the robust distance of the covariates, is high beyond {NumberText.Short(farOut)}.";
        }

        table.AddText("Kind", rows.Select(row =>
            !isOutlier[row] && IsDiscounted(row) ? "discounted" : DiagnosticsTable.Kind(isOutlier[row], leverage.Distances[row] > farOut)));
        table.Highlighted.UnionWith(Enumerable.Range(0, rows.Length).Where(i => isOutlier[rows[i]]));
        string more = notable.Length > MostRows ? $"The worst {MostRows} of {NumberText.Count(notable.Length)} are shown. " : "";
        return report.AddTable(OwnValues.AddTo(table, fit, rows, [])).AddNote($"{more}{Terms} {rule}");

        bool IsDiscounted(int row) => residuals.Weights[row] < Root.LowWeight;
    }

    /// <summary>A table of how some rows fit.</summary>
    public static ReportTable Residuals(RegressionFit fit, int[] rows)
    {
        RowResiduals residuals = fit.Residuals;
        return new ReportTable().AddText("Row", rows.Select(fit.Model.Frame.RowLabel))
            .Add(fit.Model.Distribution.Levels is { } levels
                ? new("Observed", [.. rows.Select(row => levels[(int)fit.Model.Response[row, 0]])], IsNumeric: false)
                : new("Observed", NumberText.Measurements(Gather.Rows(residuals.Observed, rows)), IsNumeric: true))
            .AddNumbers("Fitted", Gather.Rows(residuals.Fitted, rows))
            .AddNumbers("Std. residual", Gather.Rows(residuals.Standardized, rows), decimals: 2)
            .AddNumbers("Weight", Gather.Rows(residuals.Weights, rows), decimals: 2);
    }
}

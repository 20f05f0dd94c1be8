using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>A fit's report with its unusual rows and charts.</summary>
internal static class FullReport
{
    public const int MostChartedGroups = 12;

    public static Report ToFullReport(this FitOutcome outcome)
    {
        Report report = outcome.ToReport();
        if (outcome.Fit is not RegressionFit fit)
        {
            return report;
        }

        // The bootstrap may have answered some of the fit's warnings, and the charts must not bring those back.
        report.Answered.UnionWith(fit.Warnings.Select(warning => warning.Message));
        Section(report, "Data and fit", () => Charts.Fit(fit));
        if (fit.Spread is not null)
        {
            Section(report, "Spread", () => Charts.Spread(fit));
        }

        report.AddReport(OutlierReport.Create(fit));
        Section(report, "Diagnostics", () => Charts.Diagnostics(fit));
        if (fit.Method != Method.MaximumLikelihood)
        {
            Section(report, "Beside maximum likelihood", () => Charts.Forest(fit));
        }

        if (outcome.Bootstrap is BootstrapResult bootstrap)
        {
            Section(report, "Bootstrap", () => Charts.Bootstrap(bootstrap));
        }

        if (fit.Solution.Density is ConditionalDensity density)
        {
            Func<GenericChart>[] curves = density.BandwidthCurves.Count > 0 ? [() => Charts.Bandwidths(density)] : [];
            Section(report, "Conditional density", [() => Charts.Density(fit), () => Charts.Slices(fit), .. curves]);
        }

        return report;
    }

    public static Report ToFullReport(this IReadOnlyList<FitOutcome> groups)
    {
        Report report = FitReport.Overview(groups);
        report.Answered.UnionWith(
            Wording.Warnings([.. groups.Where(group => group.Fit is not null).Select(group => (group.Group!, group.Warnings))]));
        Section(report, "Estimates by group", () => ForestChart.OfGroups(groups, null));
        foreach (FitOutcome group in groups)
        {
            report.AddReport(groups.Count <= MostChartedGroups ? group.ToFullReport() : group.ToReport());
        }

        return groups.Count <= MostChartedGroups
            ? report
            : report.AddNote($"With more than {MostChartedGroups} groups, their own charts are left out.");
    }

    private static void Section(Report report, string heading, params Func<GenericChart>[] charts)
    {
        report.AddHeading(heading);
        foreach (Func<GenericChart> chart in charts)
        {
            try
            {
                report.AddChart(chart());
            }
            catch (DisparityException refusal)
            {
                report.AddNote("A chart could not be drawn. " + refusal.Message);
            }
        }
    }
}

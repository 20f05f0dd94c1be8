using Disparity.Data;
using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

/// <summary>Turns each kind of result into a <see cref="Report"/>, which renders as text or HTML.</summary>
public static class Reports
{
    /// <summary>How to report each type that has a report. A host registers its formatters from this.</summary>
    internal static IReadOnlyDictionary<Type, Func<object, Report>> ByType { get; } = new Dictionary<Type, Func<object, Report>>(
    [
        Entry<Report>(report => report),
        Entry<ReportTable>(table => new Report().AddTable(table)),
        Entry<DataFrame>(data => data.ToReport()),
        Entry<RegressionFit>(ToReport),
        Entry<SavedFit>(SavedFitReport.Create),
        Entry<BootstrapResult>(ToReport),
        Entry<GroupFit>(group => FitOutcome.Of([group])[0].ToReport()),
        Entry<IEnumerable<GroupFit>>(ToReport),
        Entry<Comparison>(ToReport),
        Entry<Effects>(ToReport),
        Entry<Explanation>(ToReport),
        Entry<Finding>(
            finding => new Report().AddParagraph($"{finding.Text}\n{finding.Effect}").AddChart(Charts.Finding(finding))),
        Entry<IEnumerable<Finding>>(findings => new Report()
            .AddParagraph(string.Join('\n', findings.Select(each => each.Text).DefaultIfEmpty("No findings.")))),
        Entry<Ranking>(ToReport),
        Entry<ConditionalDensity>(ToReport),
        Entry<ConditionalDistribution>(ToReport),
        Entry<CoefficientTable>(ToReport),
        Entry<DataFile>(ToReport),
        Entry<Coefficient>(coefficient => Terms([TermRow.Of(coefficient)])),
        Entry<BootstrapCoefficient>(coefficient => Terms([TermRow.Of(coefficient)])),
        Entry<IEnumerable<BootstrapCoefficient>>(coefficients => Terms(coefficients.Select(TermRow.Of))),
        Entry<BandwidthCurve>(curve => DensityReport.Create([curve])),
        Entry<IEnumerable<BandwidthCurve>>(curves => DensityReport.Create([.. curves])),
        Entry<ExactDistribution>(DensityReport.Create),
        Entry<FitWarning>(warning => new Report().AddWarning(warning.Message)),
        Entry<IEnumerable<FitWarning>>(
            warnings => warnings.Any() ? new Report().AddWarnings(warnings) : new Report().AddNote("No warnings.")),
    ]);

    /// <summary>Shows a table's size, its columns' types and missing counts, and its first and last rows.</summary>
    /// <param name="data">The table.</param>
    /// <param name="maxRows">The most rows to show.</param>
    public static Report ToReport(this DataFrame data, int maxRows = DataFrameReport.DefaultRows) =>
        DataFrameReport.View(data, maxRows).AddWarnings(data.Columns.OfType<UnusableColumn>()
            .Select(column => (column.Settled() as UnusableColumn)?.Reason)
            .OfType<string>());

    /// <summary>Shows what was fitted, the coefficients, a plain-language summary and the warnings.</summary>
    public static Report ToReport(this RegressionFit fit) => FitOutcome.Of(fit).ToReport();

    /// <summary>Shows the estimates before and after correction, with the bootstrap's standard errors and intervals.</summary>
    public static Report ToReport(this BootstrapResult bootstrap) => FitOutcome.Of(bootstrap).ToReport();

    /// <summary>Shows the groups' estimates side by side, and then each group's fit or error.</summary>
    public static Report ToReport(this IEnumerable<GroupFit> groups) => FitOutcome.Of(groups).ToReport();

    /// <summary>Shows the methods' estimates, standard errors and outliers side by side.</summary>
    public static Report ToReport(this Comparison comparison) => ComparisonReport.Create(comparison);

    /// <summary>Shows the means or slopes, their pairwise differences, and what they are averaged over.</summary>
    public static Report ToReport(this Effects effects) => EffectsReport.Create(effects);

    /// <summary>Shows each finding with its effect and its chart, and the unusual rows that are left.</summary>
    public static Report ToReport(this Explanation explanation) => ExplanationReport.Create(explanation, hasCharts: true);

    /// <summary>Shows the models' robust and classical criteria side by side, the best first.</summary>
    public static Report ToReport(this Ranking ranking) => RankingReport.Create(ranking);

    /// <summary>Shows what the density is centered and conditioned on, and its bandwidths.</summary>
    public static Report ToReport(this ConditionalDensity density) => DensityReport.Create(density);

    /// <summary>Shows the mean and quantiles, or the probability of each level.</summary>
    public static Report ToReport(this ConditionalDistribution distribution) => DensityReport.Create(distribution);

    /// <summary>Shows the estimates with their standard errors, intervals and tests.</summary>
    public static Report ToReport(this CoefficientTable coefficients) => Terms(coefficients.Select(TermRow.Of), coefficients.Level);

    /// <summary>Shows the table, what the reader detected, and what it had to guess.</summary>
    public static Report ToReport(this DataFile file) => file.Notes.Aggregate(
        new Report(file.Name).AddReport(DataFrameReport.View(file.Data, DataFrameReport.DefaultRows)).AddWarnings(file.Warnings),
        (report, note) => report.AddNote(note));

    /// <summary>The fit's report with its unusual rows and charts, as <c>disparity fit --format html</c> writes it.</summary>
    public static Report ToFullReport(this RegressionFit fit) => FitOutcome.Of(fit).ToFullReport();

    /// <summary>The bootstrap's report with the fit's unusual rows and charts, and the replicates' histograms.</summary>
    public static Report ToFullReport(this BootstrapResult bootstrap) => FitOutcome.Of(bootstrap).ToFullReport();

    /// <summary>A forest plot of the groups, and each group's full report.</summary>
    public static Report ToFullReport(this IEnumerable<GroupFit> groups) => FitOutcome.Of(groups).ToFullReport();

    private static Report Terms(IEnumerable<TermRow> rows, double level = double.NaN) =>
        new Report().AddTable(TermTable.Create([.. rows], level));

    private static KeyValuePair<Type, Func<object, Report>> Entry<T>(Func<T, Report> create) => new(typeof(T), value => create((T)value));
}

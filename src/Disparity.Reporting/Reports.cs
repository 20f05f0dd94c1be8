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
        Entry<BootstrapResult>(ToReport),
        Entry<GroupFit>(group => FitOutcome.Of([group])[0].ToReport()),
        Entry<IEnumerable<GroupFit>>(ToReport),
    ]);

    /// <summary>Shows a table's size, its columns' types and missing counts, and its first and last rows.</summary>
    /// <param name="data">The table.</param>
    /// <param name="maxRows">The most rows to show.</param>
    public static Report ToReport(this DataFrame data, int maxRows = DataFrameReport.DefaultRows) => DataFrameReport.Create(data, maxRows);

    /// <summary>Shows what was fitted, the coefficients, a plain-language summary and the warnings.</summary>
    public static Report ToReport(this RegressionFit fit) => FitOutcome.Of(fit).ToReport();

    /// <summary>Shows the estimates before and after correction, with the bootstrap's standard errors and intervals.</summary>
    public static Report ToReport(this BootstrapResult bootstrap) => FitOutcome.Of(bootstrap).ToReport();

    /// <summary>Shows the groups' estimates side by side, and then each group's fit or error.</summary>
    public static Report ToReport(this IEnumerable<GroupFit> groups) => FitOutcome.Of(groups).ToReport();

    private static KeyValuePair<Type, Func<object, Report>> Entry<T>(Func<T, Report> create) => new(typeof(T), value => create((T)value));
}

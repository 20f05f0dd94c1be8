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
    ]);

    /// <summary>Shows a table's size, its columns' types and missing counts, and its first and last rows.</summary>
    /// <param name="data">The table.</param>
    /// <param name="maxRows">The most rows to show.</param>
    public static Report ToReport(this DataFrame data, int maxRows = DataFrameReport.DefaultRows) => DataFrameReport.Create(data, maxRows);

    private static KeyValuePair<Type, Func<object, Report>> Entry<T>(Func<T, Report> create) => new(typeof(T), value => create((T)value));
}

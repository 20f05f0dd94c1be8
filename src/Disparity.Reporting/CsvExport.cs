using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

/// <summary>
/// Writes results as CSV at full precision. Text that starts with =, +, - or @ gets a leading apostrophe,
/// so that a spreadsheet does not run it as a formula.
/// </summary>
public static class CsvExport
{
    /// <summary>Writes every row of a table. Missing values are empty.</summary>
    public static string ToCsv(this DataFrame data) => CsvFormat.Render(data);

    /// <summary>Writes one row for each coefficient, with the fit's warnings.</summary>
    public static string ToCsv(this RegressionFit fit) => FitOutcome.Of(fit).ToCsv();

    /// <summary>Writes one row for each coefficient, with its corrected estimate and bootstrap interval.</summary>
    public static string ToCsv(this BootstrapResult bootstrap) => FitOutcome.Of(bootstrap).ToCsv();

    /// <summary>Writes one row for each group and coefficient, and one for each group that could not be fitted.</summary>
    public static string ToCsv(this IEnumerable<GroupFit> groups) => FitOutcome.Of(groups).ToCsv();
}

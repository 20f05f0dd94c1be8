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
}

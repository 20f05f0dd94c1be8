namespace Disparity.Reporting;

/// <summary>The CSV of fits: one row per coefficient, under the names that JSON uses. Every row repeats its fit's warnings.</summary>
internal static class FitCsv
{
    public static string ToCsv(this FitOutcome outcome) => ToCsv([outcome]);

    public static string ToCsv(this IReadOnlyList<FitOutcome> outcomes) => Render(outcomes, "group");

    /// <summary>Outcomes that have a <see cref="FitOutcome.Group"/> get a first column of that name, and a last one for errors.</summary>
    public static string Render(IReadOnlyList<FitOutcome> outcomes, string groupHeader)
    {
        bool grouped = outcomes.Any(outcome => outcome.Group is not null);
        string[] fields = [.. outcomes.SelectMany(outcome => outcome.Coefficients.Take(1))
            .SelectMany(row => row.Fields).Select(f => f.Name).Distinct()];
        string[] headers = ["term", .. fields, "part", "warnings"];
        return CsvFormat.Render(grouped ? [groupHeader, .. headers, "error"] : headers, outcomes.SelectMany(Rows));

        IEnumerable<object?[]> Rows(FitOutcome outcome)
        {
            string warnings = string.Join(' ', outcome.Warnings);
            return outcome.Coefficients.Select(row => Cells(row, "coefficients"))
                .Concat(outcome.LogScale.Select(row => Cells(row, "logScale")))
                .DefaultIfEmpty(new object?[headers.Length])
                .Select(cells => grouped ? [outcome.Group, .. cells, outcome.Error] : cells);

            object?[] Cells(TermRow row, string part)
            {
                Dictionary<string, double> values = row.Fields.ToDictionary();
                return [row.Term, .. fields.Select(field => (object)values.GetValueOrDefault(field, double.NaN)), part, warnings];
            }
        }
    }
}

namespace Disparity.Reporting;

/// <summary>Odds ratios, rate ratios and the like, with their intervals.</summary>
internal static class RatioReport
{
    public static Report Create(RegressionFit fit, double level)
    {
        var report = new Report($"Ratios from the {Wording.Describe(fit)}");
        foreach (var kind in RatioTable.Rows(fit, level).GroupBy(row => row.Kind, row => row.Coefficient))
        {
            var table = new ReportTable().AddText("Term", kind.Select(row => row.Term));
            AddColumns(table, kind.Key, [.. kind.Select(row => (row.Estimate, row.Lower, row.Upper))], level);
            report.AddTable(table.AddPValues("p-value", kind.Select(row => row.PValue)));
        }

        return report.AddNote(fit.Model.Mean.Design.HasIntercept
            ? "Each is for one more unit of its term, or for its level against the first. The p-value tests a ratio of 1."
            : "Without an intercept, the first factor's rows are its levels' own odds or rates, and not ratios.");
    }

    /// <summary>Adds the exponentials of estimates and of their intervals.</summary>
    public static ReportTable AddColumns(
        ReportTable table, string name, IReadOnlyList<(double Estimate, double Lower, double Upper)> logs, double level)
    {
        // A row's three numbers get the decimals that tell its ends apart.
        (double, double)[] precision =
            [.. logs.Select(row => (Math.Exp(row.Estimate), (Math.Exp(row.Estimate) - Math.Exp(row.Lower)) / 2))];
        string percent = NumberText.Percent(level);
        return table.Add(Column(Wording.Capitalized(name), logs.Select(row => row.Estimate)))
            .Add(Column("Lower " + percent, logs.Select(row => row.Lower)))
            .Add(Column("Upper " + percent, logs.Select(row => row.Upper)));

        TableColumn Column(string header, IEnumerable<double> values) =>
            new(header, NumberText.ByError(values.Select(Math.Exp), precision), IsNumeric: true);
    }
}

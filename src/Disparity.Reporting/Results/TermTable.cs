namespace Disparity.Reporting;

/// <summary>The table of coefficients, asymptotic or from a bootstrap.</summary>
internal static class TermTable
{
    /// <summary>The level is NaN if it is not known.</summary>
    public static ReportTable Create(IReadOnlyList<TermRow> rows, double level) =>
        AddNumbers(new ReportTable().AddText("Term", rows.Select(row => row.Term)), rows, level, "Estimate", "aliased");

    /// <summary>Adds the estimates, under a name and with a word for those that are missing, and their uncertainty.</summary>
    public static ReportTable AddNumbers(
        ReportTable table, IReadOnlyList<TermRow> rows, double level, string name, string missing)
    {
        table.Add(Column(name, row => row.Estimate) with { Missing = missing });
        if (rows.Any(row => row.Correction is not null))
        {
            table.Add(Column("Bias", row => row.Correction?.Bias ?? double.NaN))
                .Add(Column("Corrected", row => row.Correction?.Corrected ?? double.NaN));
        }

        string percent = double.IsNaN(level) ? "" : " " + NumberText.Percent(level);
        table.Add(Column("Std. error", row => row.StdError))
            .Add(Column("Lower" + percent, row => row.Lower))
            .Add(Column("Upper" + percent, row => row.Upper));
        if (rows.Any(row => row.Test is not null))
        {
            table.AddNumbers("Statistic", rows.Select(row => row.Test?.Statistic ?? double.NaN), decimals: 2);
            if (rows.Any(row => row.Freedom is not null))
            {
                table.AddNumbers("df", rows.Select(row => row.Freedom ?? double.NaN), decimals: 1);
            }

            table.AddPValues("p-value", rows.Select(row => row.Test?.PValue ?? double.NaN));
        }

        return table;

        TableColumn Column(string header, Func<TermRow, double> value) =>
            new(header, NumberText.ByError(rows.Select(value), [.. rows.Select(row => (row.Estimate, row.StdError))]), IsNumeric: true);
    }
}

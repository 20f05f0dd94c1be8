namespace Disparity.Reporting;

/// <summary>The table of coefficients, asymptotic or from a bootstrap.</summary>
internal static class TermTable
{
    /// <summary>The level is NaN if it is not known.</summary>
    public static ReportTable Create(IReadOnlyList<TermRow> rows, double level)
    {
        var table = new ReportTable().AddText("Term", rows.Select(row => row.Term));
        table.Add(new("Estimate", NumberText.Estimates([.. rows.Select(row => row.Estimate)]), IsNumeric: true) { Missing = "aliased" });
        if (rows.Any(row => row.Correction is not null))
        {
            table.AddNumbers("Bias", rows.Select(row => row.Correction?.Bias ?? double.NaN));
            table.AddNumbers("Corrected", rows.Select(row => row.Correction?.Corrected ?? double.NaN));
        }

        string percent = double.IsNaN(level) ? "" : " " + NumberText.Percent(level);
        table.AddNumbers("Std. error", rows.Select(row => row.StdError))
            .AddNumbers("Lower" + percent, rows.Select(row => row.Lower))
            .AddNumbers("Upper" + percent, rows.Select(row => row.Upper));
        if (rows.Any(row => row.Test is not null))
        {
            table.AddNumbers("Statistic", rows.Select(row => row.Test?.Statistic ?? double.NaN), decimals: 2);
            table.AddPValues("p-value", rows.Select(row => row.Test?.PValue ?? double.NaN));
        }

        return table;
    }
}

namespace Disparity.Reporting;

/// <summary>Methods side by side: their estimates, standard errors and outliers.</summary>
internal static class ComparisonReport
{
    public static Report Create(Comparison comparison)
    {
        IReadOnlyList<RegressionFit> fits = comparison.Fits;
        RegressionFit first = fits[0];
        string[] names = [.. fits.Select(fit => Wording.Capitalized(Wording.MethodOf(fit)))];
        bool hasOneScale = first.LogScale.Count == 1;
        Coefficient[][] coefficients =
            [.. fits.Select(fit => (Coefficient[])[.. fit.Coefficients, .. hasOneScale ? Enumerable.Empty<Coefficient>() : fit.LogScale])];

        // A row for each method puts the numbers that are compared under each other, with the same decimals.
        var estimates = new ReportTable("Estimates").AddText("Method", names);
        var errors = new ReportTable("Standard errors").AddText("Method", names);
        foreach (var (j, term) in first.TermNames.Take(coefficients[0].Length).Index())
        {
            (double Estimate, double StdError)[] rows = [.. coefficients.Select(row => (row[j].Estimate, row[j].StdError))];
            estimates.Add(new(term, NumberText.ByError(rows.Select(row => row.Estimate), rows), IsNumeric: true));
            errors.Add(new(term, NumberText.ByError(rows.Select(row => row.StdError), rows), IsNumeric: true));
        }

        if (hasOneScale)
        {
            estimates.AddNumbers("Scale", fits.Select(fit => Math.Exp(fit.LogScale[0].Estimate)));
        }

        estimates.AddText("Outlying rows", fits.Select(OutliersOf));
        var report = new Report(comparison.Formula)
            .AddFacts(("Family", first.Family.Name), ("Rows", Wording.RowsOf(first))).AddTable(estimates).AddTable(errors);
        return report.AddWarnings(Wording.Warnings([.. names.Zip(fits, (name, fit) => (name, fit.Warnings))]).Concat(Failures(comparison)));
    }

    public static IEnumerable<string> Failures(Comparison comparison) =>
        comparison.Failures.Select(failure => $"No {OptionRules.Name(failure.Key)} fit: {failure.Value}");

    private static string OutliersOf(RegressionFit fit) => fit.Residuals.OutlyingRows() switch
    {
        [] => "none",
        { Count: <= 5 } rows => string.Join(", ", rows.Select(fit.Model.Frame.RowLabel)),
        var rows => NumberText.Count(rows.Count, "row"),
    };
}

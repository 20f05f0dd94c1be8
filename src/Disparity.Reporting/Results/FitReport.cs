namespace Disparity.Reporting;

/// <summary>The report of a fit or its bootstrap: what was fitted, the coefficients, and what to make of them.</summary>
internal static class FitReport
{
    public static Report ToReport(this FitOutcome outcome)
    {
        if (outcome.Digest is { Report: { } ready })
        {
            return ready;
        }

        var report = new Report(outcome.Group ?? outcome.Fit?.Formula);
        if (outcome.Fit is not RegressionFit fit)
        {
            return report.AddWarning($"Not fitted. {outcome.Error}");
        }

        // Whether log σ is zero depends on the units, so only the terms of a scale formula get a test.
        IEnumerable<TermRow> scale = fit.Model.HasScaleFormula || outcome.Bootstrap is not null || fit.LogScale.Count > 1
            ? outcome.LogScale.Select(row => row with { Term = Wording.ScaleTerm(row.Term), Test = IsIntercept(row) ? null : row.Test })
            : [];
        report.AddFacts(Facts(fit).Concat(outcome.Bootstrap is null ? [] : Facts(outcome.Bootstrap)))
            .AddTable(TermTable.Create([.. outcome.Coefficients, .. scale], outcome.Level))
            .AddParagraph(fit.Summary)
            .AddWarnings(outcome.Warnings)
            .Inherit(outcome.Bootstrap is null ? [] : fit.Warnings);
        return outcome.Error is null ? report : report.AddWarning(outcome.Error);
    }

    public static Report ToReport(this IReadOnlyList<FitOutcome> groups) =>
        groups.Aggregate(Overview(groups), (report, group) => report.AddReport(group.ToReport()));

    /// <summary>The groups' estimates side by side.</summary>
    public static Report Overview(IReadOnlyList<FitOutcome> groups)
    {
        string? formula = groups.Select(group => group.Formula).FirstOrDefault(text => text is not null);
        var report = new Report($"{formula ?? "No fit"}, in {NumberText.Count(groups.Count, "group")}");
        var overview = new ReportTable().AddText("Group", groups.Select(group => group.Group))
            .AddNumbers("Rows", groups.Select(group => group.Observations ?? double.NaN), decimals: 0);
        IReadOnlyList<TermRow>[] tables = [.. groups.Select(group => group.Coefficients)];
        foreach (string term in tables.SelectMany(table => table.Select(row => row.Term)).Distinct())
        {
            overview.AddNumbers(
                term, tables.Select(table => table.FirstOrDefault(row => row.Term == term)?.Estimate ?? double.NaN));
        }

        string[] remarks = [.. groups.Select(Remark)];
        return report.AddTable(remarks.Any(remark => remark.Length > 0) ? overview.AddText("Remark", remarks) : overview);
    }

    private static string Remark(FitOutcome group)
    {
        string?[] remarks =
        [
            group.Formula is null ? "not fitted" : null,
            group.Formula is not null && group.Warnings.Count > 0 ? NumberText.Count(group.Warnings.Count, "warning") : null,
            group.Disagreement is null ? null : "ml concludes otherwise",
        ];
        return string.Join(", ", remarks.OfType<string>());
    }

    private static bool IsIntercept(TermRow row) => row.Term.EndsWith(DesignRecipe.Intercept, StringComparison.Ordinal);

    private static IEnumerable<(string, string?)> Facts(RegressionFit fit)
    {
        FitOptions options = fit.Options;
        yield return ("Family", Wording.FamilyOf(fit));
        yield return ("Method", OptionRules.UsesDisparity(fit.Method)
            ? $"{OptionRules.Name(fit.Method)}, {Wording.NameOf(options.Disparity)}"
            : Wording.MethodOf(fit));
        yield return ("Target", Wording.TargetOf(options));
        yield return ("Rows", Wording.RowsOf(fit));
        yield return ("Absorbed", Wording.AbsorbedBy(fit));
        yield return ("Trials", options.Trials?.ToString());
        yield return ("Extra zeros", options.Zeros);
        yield return ("Weights", options.Weights);
        yield return ("Sampling weights", options.SamplingWeights);
        yield return ("Standard errors", ErrorsText.Of(fit));
        yield return ("Offset", options.Offset);
        yield return (
            fit.Spread is null ? "Scale" : "Typical scale",
            options.Scale ?? (fit.LogScale is [var only] ? NumberText.Short(Math.Exp(only.Estimate)) : null));
        yield return (fit.Method == Method.MaximumLikelihood ? "R-squared" : "Robust R-squared", NumberText.Fixed([fit.RSquared], 3)[0]);
        if (!MethodTraits.Of(fit.Method).IsRobust)
        {
            yield return ("Log likelihood", NumberText.Fixed([fit.LogLikelihood], 2)[0]);
            yield return ("AIC", NumberText.Fixed([fit.Aic], 2)[0]);
            yield return ("BIC", NumberText.Fixed([fit.Bic], 2)[0]);
        }
    }

    private static IEnumerable<(string, string?)> Facts(BootstrapResult bootstrap) =>
    [
        ("Corrected scale", bootstrap.LogScale is [var only] && only.Corrected != only.Estimate
            ? NumberText.Short(Math.Exp(only.Corrected))
            : null),
        ("Replicates", NumberText.Count(bootstrap.Completed)
            + (bootstrap.Completed < bootstrap.Requested ? $" of {NumberText.Count(bootstrap.Requested)}" : "")),
        ("Correction", OptionRules.Name(bootstrap.Options.Correction)),
        ("Interval", OptionRules.Name(bootstrap.Options.Interval)),
        ("Seed", FormattableString.Invariant($"{bootstrap.Seed}")),
    ];
}

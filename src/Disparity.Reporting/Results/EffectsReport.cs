namespace Disparity.Reporting;

/// <summary>The report of marginal means or slopes: the estimates, their differences, and what they are averaged over.</summary>
internal static class EffectsReport
{
    // All pairs of 15 levels.
    private const int MostPairs = 105;

    public static Report Create(Effects effects)
    {
        EffectEstimation estimation = effects.Estimation;
        var report = new Report(effects.ToString())
            .AddFacts(
                ("Fit", Wording.Describe(effects.Fit)),
                ("Scale", OptionRules.Name(estimation.Options.PredictionScale)))
            .AddTable(Table(
                null,
                [.. effects.SetHeaders, .. effects.RowHeaders],
                effects.Rows,
                estimation.IsSlope ? "Slope" : "Mean",
                estimation.Level,
                hasTests: estimation.IsSlope))
            .AddNote(Averaging(estimation));
        if (effects.PairCount > MostPairs)
        {
            string pairs = NumberText.Count(effects.PairCount);
            report.AddNote($"The {pairs} pairwise differences are too many to show. They are a table of their own.");
        }
        else if (effects.PairCount > 0)
        {
            AddDifferences(report, effects);
        }

        return report.AddWarnings(effects.Warnings);
    }

    /// <summary>Says where the other covariates stand.</summary>
    public static string Averaging(EffectEstimation estimation)
    {
        if (estimation.Options.Over == EffectAverage.Rows)
        {
            return estimation.Groups.Count > 0 ? "Averaged over each group's rows." : "Averaged over the rows of the data.";
        }

        string averaged = string.Join(", ", estimation.Averaged.Select(factor => factor.Name));
        string held = string.Join(", ", estimation.Held.Select(each =>
            $"{each.Covariate.Name} = {(each.Covariate.IsDate ? DateText.OfDays(each.Value) : NumberText.Short(each.Value))}"));
        string[] sentences =
        [
            averaged.Length > 0 ? $"Averaged equally over the levels of {averaged}." : "",
            held.Length > 0 ? $"At the mean of each numeric covariate: {held}." : "",
        ];
        return string.Join(' ', sentences).Trim() is { Length: > 0 } text ? text : "The model has no other covariates.";
    }

    private static void AddDifferences(Report report, Effects effects)
    {
        double level = effects.Estimation.Level;
        string[] headers = [.. effects.SetHeaders, "Contrast"];
        report.AddTable(Table("Pairwise differences", headers, effects.Pairs, "Difference", level, hasTests: true));
        if (effects.Estimation.RatioName is { } ratio)
        {
            var logs = effects.Pairs.Select(pair => (pair.Estimate, pair.Lower, pair.Upper)).ToList();
            report.AddTable(RatioReport.AddColumns(Labeled(null, headers, effects.Pairs), ratio, logs, level));
        }

        if (effects.Sets.Any(set => set.PairCount > 1))
        {
            string scope = effects.Sets.Count > 1 ? "the pairs of each group" : "all the pairs";
            report.AddNote($"The p-values have Holm's adjustment for {scope}, and the intervals Bonferroni's.");
        }
    }

    private static ReportTable Labeled(string? caption, string[] headers, IReadOnlyList<EffectRow> rows) =>
        headers.Index().Aggregate(
            new ReportTable(caption),
            (table, header) => table.AddText(header.Item, rows.Select(row => row.Labels[header.Index])));

    private static ReportTable Table(
        string? caption, string[] headers, IReadOnlyList<EffectRow> rows, string name, double level, bool hasTests)
    {
        TermRow[] numbers = [.. rows.Select(row => new TermRow("", row.Estimate, row.StdError, row.Lower, row.Upper)
        {
            Test = hasTests ? (row.Statistic, row.PValue) : null,
        })];
        return TermTable.AddNumbers(Labeled(caption, headers, rows), numbers, level, name, missing: "NA");
    }
}

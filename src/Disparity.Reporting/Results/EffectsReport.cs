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

        if (effects.Fit.Disagreement is { } disagreement)
        {
            report.AddParagraph(disagreement);
        }

        return report.AddWarnings(effects.Warnings).Inherit(effects.Fit.Warnings);
    }

    /// <summary>Says where the other covariates stand, and what is left out.</summary>
    public static string Averaging(EffectEstimation estimation)
    {
        string text = string.Join(' ', Sentences(estimation));
        return text.Length > 0 ? text : "The model has no other covariates.";
    }

    private static IEnumerable<string> Sentences(EffectEstimation estimation)
    {
        string averaged = string.Join(", ", estimation.Averaged.Select(factor => factor.Name));
        if (estimation.Grid is null)
        {
            yield return estimation.Options.Within.Count > 0
                ? "Averaged over each group's rows."
                : "Averaged over the rows of the data.";
        }
        else if (averaged.Length > 0)
        {
            string absorbed = estimation.Grid.IsCrossed ? "" : ", the absorbed ones in the combinations that the data have";
            yield return $"Averaged equally over the levels of {averaged}{absorbed}.";
        }

        if (estimation.Grid is { Held: { Count: > 0 } held })
        {
            IEnumerable<string> means = held.Select(each =>
                $"{each.Covariate.Name} = {(each.Covariate.IsDate ? DateText.OfDays(each.Value) : NumberText.Short(each.Value))}");
            yield return $"At the mean of each {(estimation.At.Count > 0 ? "other " : "")}numeric covariate: {string.Join(", ", means)}.";
        }

        if (estimation.SkipsEmptyLevels)
        {
            yield return "Absorbed levels with only zeros are left out.";
        }

        if (estimation.HasSteps)
        {
            yield return $"This is the slope between the steps in {estimation.Subjects[0].Name}, without their jumps.";
        }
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

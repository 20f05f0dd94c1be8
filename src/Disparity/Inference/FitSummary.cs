using static System.FormattableString;

namespace Disparity;

/// <summary>Says in plain words what robustness did to a fit: one thing to a line, the most important first.</summary>
internal static class FitSummary
{
    private const int RowsListed = 10;
    private const int RowsInSubject = 5;
    private const int TermsListed = 4;

    public static string Of(RegressionFit fit) => string.Join('\n', Lines(fit).OfType<string>());

    /// <summary>The rows that kept less than half of their weight.</summary>
    public static List<int> Discounted(RegressionFit fit) =>
        [.. Enumerable.Range(0, fit.Observations).Where(row => FitChecks.IsDiscounted(fit, row))];

    /// <summary>Some rows in words, such as "rows 3, 7 and 12".</summary>
    public static string Name(RegressionFit fit, List<int> rows) =>
        (rows.Count == 1 ? "row " : "rows ") + Join(rows.Select(fit.Model.Frame.RowLabel), rows.Count, RowsListed);

    /// <summary>Some rows at the start of a sentence: "Rows 3 and 7", or "24 rows" if they are many.</summary>
    public static string Subject(RegressionFit fit, int[] rows) =>
        rows.Length > RowsInSubject ? Phrases.Rows(rows.Length) : Phrases.Capitalized(Name(fit, [.. rows]));

    /// <summary>Some terms or levels in words, such as "x1 and x2".</summary>
    public static string NameTerms(List<string> terms) => Join(terms, terms.Count, TermsListed);

    /// <summary>Such as "30% of the sampling weight"; null for a fit without such weights.</summary>
    public static string? ShareOfWeight(RegressionFit fit, IEnumerable<int> rows) =>
        fit.Model.Frame.Sampling.Weights is { } weights
        ? $"{Phrases.Number(100 * rows.Sum(row => weights[row]) / weights.Length, 2)}% of the sampling weight"
        : null;

    private static IEnumerable<string?> Lines(RegressionFit fit)
    {
        var outliers = fit.Residuals.OutlyingRows();
        if (!fit.Traits.IsRobust)
        {
            var hidden = outliers.Count == 0 ? "so outliers can hide in it" : $"including the outlying {Name(fit, outliers)}";
            yield return Invariant($"Maximum likelihood gives all {fit.Observations} rows full weight, {hidden}.");
            yield return "Compare it with the default method.";
            yield break;
        }

        var discounted = Discounted(fit);
        var cause = discounted.Count == 0 ? null : new CauseSearch(fit).Causes(default).FirstOrDefault();
        yield return Count(fit, discounted, listsRows: cause is null);

        // A warning about a group has the next step already.
        var isWarned = cause?.Gathering is not null && fit.Warnings.Any(warning => warning.Kind == WarningKind.DiscountedGroup);
        yield return isWarned ? cause!.Statement : cause?.Text;
        yield return fit.Ordinary.Sentence;
        yield return Outliers(fit, discounted, outliers);
        yield return discounted.Count > 0 ? Caveat(fit) : null;
        yield return fit.Spread is { } spread ? $"{spread.Description} {UseOfSpread(fit)}" : null;
    }

    private static string Count(RegressionFit fit, List<int> discounted, bool listsRows)
    {
        if (discounted.Count == 0)
        {
            return Invariant($"None of the {fit.Observations} rows was discounted.");
        }

        var verb = discounted.Count == 1 ? "was" : "were";
        var list = listsRows ? $": {Name(fit, discounted)}" : "";
        var weight = ShareOfWeight(fit, discounted) is { } share ? $", with {share}," : "";
        return Invariant($"{discounted.Count} of {fit.Observations} rows{weight} {verb} discounted{list}.");
    }

    /// <summary>Being an outlier takes more evidence than being discounted does. Where the two differ, this says how.</summary>
    private static string? Outliers(RegressionFit fit, List<int> discounted, List<int> outliers)
    {
        if (outliers.SequenceEqual(discounted))
        {
            return null;
        }

        if (outliers.Count == 0)
        {
            return "No discounted row is far enough out to be an outlier.";
        }

        var kept = outliers.Except(discounted).Count();
        var subject = outliers.Count > RowsInSubject ? Phrases.Rows(outliers.Count) : Name(fit, outliers);
        var verdict = outliers.Count == 1 ? "is far enough out to be an outlier" : "are far enough out to be outliers";
        if (kept == 0)
        {
            return $"Of the discounted rows, {(outliers.Count > RowsInSubject ? Phrases.Count(outliers.Count) : subject)} {verdict}.";
        }

        var which = kept < outliers.Count ? $"{Phrases.Count(kept)} of those" : "each";
        return $"{Phrases.Capitalized(subject)} {verdict}, though {(outliers.Count == 1 ? "it" : which)} kept over half its weight.";
    }

    private static string UseOfSpread(RegressionFit fit) => fit.Solution.WeightedShare switch
    {
        null or 0 => "Each row is judged by its own spread, but not weighted by it.",
        < 1 => "Each row is judged by its own spread, and partly weighted by it.",
        _ => "Each row is judged and weighted by its own spread.",
    };

    private static string? Caveat(RegressionFit fit)
    {
        // A discrete response is not smoothed, so each row's own mass can lift the density far above the model's.
        if (fit.Solution.Density is not null && fit.Model.Distribution.IsContinuous.Contains(false))
        {
            return "Kernel methods also discount sound counts that few nearby rows share.";
        }

        return fit.Solution.HasHeavyTails
            ? "The errors have long tails, so distant rows count less but need not be faults."
            : null;
    }

    private static string Join(IEnumerable<string> items, int count, int listed) =>
        Phrases.List(count > listed ? [.. items.Take(listed), Invariant($"{count - listed} more")] : [.. items]);
}

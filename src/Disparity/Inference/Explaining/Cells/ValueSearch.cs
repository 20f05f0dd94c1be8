using MathNet.Numerics;

namespace Disparity;

/// <summary>
/// Finds one value of a formula's column that unusual rows share: a code such as -999, a zero, or a ceiling. That far
/// values are unusual is no surprise, so the evidence is that they tie, given how fine the column's values are and how
/// far off the next one lies.
/// </summary>
/// <param name="fit">The fit.</param>
/// <param name="rows">Its rows.</param>
/// <param name="columns">Its table.</param>
/// <param name="sample">The table's columns on the sampled rows.</param>
internal sealed class ValueSearch(RegressionFit fit, MarkedRows rows, FitColumns columns, IReadOnlyList<Variable> sample)
{
    private const double FalseAlarmRate = 0.01;

    // About how many familiar codes lie in a stretch where faults could fall.
    private const double Codes = 2;

    // A value of a covariate that is no code must be so many times as common as its others, or it is a level like them.
    private const double LeastSpike = 3;

    private readonly List<Variable> searched = [.. sample
        .IntersectBy(columns.Responses.Concat(columns.Covariates), column => column.Name)
        .Where(column => column is { Levels: null, IsDiscrete: false } && !ColumnReader.HasAtMostTwoValues(column.Values))];

    public Cause? Run(CancellationToken cancellationToken)
    {
        var unusual = Array.FindAll(rows.OpenPlaces(), place => rows.Marks[place]);
        var found = new List<Cause?>();
        foreach (var column in searched)
        {
            cancellationToken.ThrowIfStopped();
            var counts = unusual.CountBy(place => column.Values[place]).OrderByDescending(entry => entry.Value);
            var candidates = counts.Where((entry, rank) =>
                IsCode(entry.Key) || (rank < 2 && entry.Value >= GatheringSearch.FewestMarked));
            found.AddRange(candidates.Select(entry => Try(column, entry.Key, unusual.Length, entry.Value)));
        }

        return found.MaxBy(cause => cause?.Evidence);
    }

    private static bool IsCode(double value) =>
        value is 0 or -1 or -9
        || Math.Abs(value) is 99 or 99.9 or 99.99 or 999 or 999.9 or 999.99 or 9999 or 99999 or 999999 or 9999999;

    private Cause? Try(Variable column, double value, int unusual, int sharing)
    {
        var (least, most) = Spans.Range(column.Values);
        var isExtreme = value == least || value == most;
        var isCode = IsCode(value) && (isExtreme || value == 0) && !column.IsDate;
        double[] distinct = [.. column.Values.Distinct()];
        var standsOut = columns.IsCovariate(column.Name)
            ? sharing >= LeastSpike * column.Values.Length / distinct.Length
            : isExtreme || 2 * sharing >= unusual;
        if (!isCode && !(standsOut && sharing >= GatheringSearch.FewestMarked))
        {
            return null;
        }

        var all = columns.Whole(column.Name).Values;
        var scope = rows.OpenRows(row => all[row] == value);
        var marked = Array.FindAll(scope, rows.IsMarked);

        // At a ceiling only some rows are far from the fit, but they must be more than chance would put there.
        var isMost = 2 * marked.Length > scope.Length;
        var gathered = isMost ? double.PositiveInfinity : new Tally(scope.Length, marked.Length).SurpriseIn(rows.OpenTally);
        if (gathered < Math.Log(searched.Count / FalseAlarmRate) || !(isMost || columns.Responses.Contains(column.Name)))
        {
            return null;
        }

        // Of these rows and those at the nearest value, so many could fall on one of the values from here to there.
        Array.Sort(distinct);
        var grid = distinct.Skip(1).Zip(distinct, (high, low) => high - low).Min();
        var nearest = all.MinBy(other => other == value ? double.PositiveInfinity : Math.Abs(other - value));
        var logValues = Math.Log(1 + Math.Max(1, Math.Abs(nearest - value) / grid));
        var rivals = Math.Min(scope.Length, all.AsSpan().Count(nearest));
        var surprise = scope.Length * logValues - SpecialFunctions.BinomialLn(scope.Length + rivals, rivals);
        var charge = isCode ? Math.Log(Codes) : logValues + Math.Log(unusual);
        var evidence = Math.Min(surprise - charge, gathered) + Math.Log(FalseAlarmRate / searched.Count);
        if (!(evidence > 0))
        {
            return null;
        }

        var condition = new Condition(column, [value], IsRange: false);
        var verb = scope.Length == 1 ? "has" : "have";
        var subject = $"{FitSummary.Subject(fit, scope)} {verb} {condition.Text(value)} in {column.Name}";
        var share = marked.Length == scope.Length ? "" : $", and {Phrases.Count(marked.Length)} of them are unusual";

        // A value that its neighbors lead up to is the end of a scale, and one that stands off is a code.
        var isApart = Math.Abs(nearest - value) > Statistics.Spread(column.Values, Statistics.Median(column.Values)) / 2;
        var (meaning, advice) = Meaning(condition, isCode && isApart, isExtreme && !isApart ? Math.Sign(value - nearest) : 0);
        var remedy = Remedy.LeaveOut(advice, scope);
        return new(FindingKind.Value, [column.Name], marked, $"{subject}{meaning}{share}.", remedy, evidence) { Scope = scope };
    }

    /// <param name="condition">The column and its value.</param>
    /// <param name="isCode">Whether the value is a familiar code, apart from the others.</param>
    /// <param name="end">1 for a ceiling, -1 for a floor, and otherwise 0.</param>
    private (string Meaning, string Advice) Meaning(Condition condition, bool isCode, int end)
    {
        var name = condition.Column.Name;
        var value = condition.Values[0];
        var subset = $"--subset \"{condition.Negation}\"";
        if (value == 0 && name == columns.Responses[0] && end <= 0 && fit.Model.Trials is null)
        {
            return ("", $"If zero stands for missing, use {subset}; if it is real, use --zeros \"~ 1\".");
        }

        if (isCode)
        {
            // The reader's option acts on every column, so it must not be a value that another may truly have.
            var isUnique = value is not (0 or -1)
                && !sample.Any(other => other.Name != name && Math.Abs(value) < 999 && other.Values.Contains(value));
            var advice = isUnique ? $"Read the file with --missing {condition.Text(value)}." : $"Leave it out with {subset}.";
            return (", which looks like a code for missing", advice);
        }

        var limit = end > 0 ? "ceiling" : "floor";
        return end == 0
            ? (", too many for chance", $"If it is a code or a default, leave it out with {subset}.")
            : ($", which looks like a {limit}", $"The true values may lie beyond it: compare the fit with {subset}.");
    }
}

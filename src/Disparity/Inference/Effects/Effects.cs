using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>The marginal means of a factor or the slopes of a covariate, and their pairwise differences.</summary>
public sealed class Effects
{
    // All pairs of 450 levels. Nobody reads more, and their number grows with the square.
    internal const int MostPairs = 100_000;

    internal Effects(RegressionFit fit, EffectEstimation estimation)
    {
        Fit = fit;
        Estimation = estimation;
        Sets = estimation.Compute();
        string[] groups = [.. estimation.Groups.Select(group => group.Name)];
        string[] series = estimation.HasSeries ? ["response"] : [];
        SetHeaders = estimation.IsSlope ? series : [.. groups, .. series];
        RowHeaders = estimation.IsSlope ? groups : [.. estimation.Subjects.Select(subject => subject.Name)];
    }

    /// <summary>The fit that they come from.</summary>
    public RegressionFit Fit { get; }

    /// <summary>
    /// A row for each level, in order: the levels, then estimate, stdError, lower and upper, and for a slope statistic and
    /// pValue. The numbers are null where the data do not determine them.
    /// </summary>
    public DataFrame Estimates => Table([.. SetHeaders, .. RowHeaders], Rows, Estimation.IsSlope, hasRatios: false);

    /// <summary>
    /// A row for each pair of levels in a group, or for each pair of groups' slopes: the group and contrast, then the same
    /// numbers. Within a group the p-values have Holm's adjustment and the intervals Bonferroni's. Where the exponential
    /// of a difference on the link scale is a ratio, ratio, ratioLower and ratioUpper follow.
    /// </summary>
    /// <exception cref="DisparityException">There are more than 100,000 pairs.</exception>
    public DataFrame Differences =>
        Table([.. SetHeaders, "contrast"], Pairs, hasTests: true, hasRatios: Estimation.RatioName is not null);

    /// <summary>The fit's warnings, and any about these effects.</summary>
    public IReadOnlyList<FitWarning> Warnings => [.. Fit.Warnings, .. OwnWarnings()];

    internal EffectEstimation Estimation { get; }

    internal IReadOnlyList<EffectSet> Sets { get; }

    /// <summary>What the labels of a set are.</summary>
    internal IReadOnlyList<string> SetHeaders { get; }

    /// <summary>What the labels of a row within a set are.</summary>
    internal IReadOnlyList<string> RowHeaders { get; }

    internal long PairCount => Sets.Sum(set => set.PairCount);

    /// <summary>Every effect, labeled with its set too.</summary>
    internal IReadOnlyList<EffectRow> Rows => field ??=
        [.. Sets.SelectMany(set => set.Rows, (set, row) => row with { Labels = [.. set.Labels, .. row.Labels] })];

    internal IReadOnlyList<EffectRow> Pairs => field ??= PairCount <= MostPairs
        ? [.. Sets.SelectMany(set => set.Differences(Fit, Estimation.Level))]
        : throw Refusal.Of($"There are {PairCount:N0} pairs, too many to list. Compare chosen levels by their contrasts.");

    /// <summary>Returns what the effects are, such as "Marginal means of yield by site".</summary>
    public override string ToString()
    {
        var response = string.Join(", ", Fit.Model.ResponseNames);
        var subjects = string.Join(" and ", Estimation.Subjects.Select(subject => subject.Name));
        var chosen = Estimation.At.ToLookup(value => value.Covariate, value => value.Label);
        var groups = string.Join(" and ", Estimation.Groups.Where(group => !chosen.Contains(group)).Select(group => group.Name));
        var values = string.Join(
            " and ", Estimation.Groups.Where(chosen.Contains).Select(group => $"{group.Name} = {string.Join(", ", chosen[group])}"));
        return (Estimation.IsSlope ? $"Slope of {response} in {subjects}" : $"Marginal means of {response} by {subjects}")
            + (groups.Length > 0 ? $", within {groups}" : "")
            + (values.Length > 0 ? $", at {values}" : "");
    }

    private IEnumerable<FitWarning> OwnWarnings()
    {
        if (Rows.Count(row => double.IsNaN(row.Estimate)) is > 0 and var missing)
        {
            yield return Refusal.Warning(
                WarningKind.AliasedTerm,
                $"{missing} of the {Rows.Count} effects have no estimate. They involve a combination of levels that the data "
                + $"lack, or a value at which a term is undefined. Simplify the formula, or look within fewer groups.");
        }

        foreach (var beyond in Estimation.At.Where(value => value.IsExtrapolated).GroupBy(value => value.Covariate.Name))
        {
            yield return Refusal.Warning(
                WarningKind.SparseData,
                $"The data do not reach {beyond.Key} = {string.Join(", ", beyond.Select(value => value.Label))}, so the effects "
                + $"there rest on the formula alone. Choose values within the data's range.");
        }
    }

    private static DataFrame Table(string[] headers, IReadOnlyList<EffectRow> rows, bool hasTests, bool hasRatios)
    {
        DataFrameColumn[] estimates =
        [
            Column("estimate", row => row.Estimate),
            Column("stdError", row => row.StdError),
            Column("lower", row => row.Lower),
            Column("upper", row => row.Upper),
        ];
        DataFrameColumn[] tests =
            hasTests ? [Column("statistic", row => row.Statistic), Column("pValue", row => row.PValue)] : [];
        DataFrameColumn[] ratios = !hasRatios ? [] :
        [
            Column("ratio", row => Math.Exp(row.Estimate)),
            Column("ratioLower", row => Math.Exp(row.Lower)),
            Column("ratioUpper", row => Math.Exp(row.Upper)),
        ];
        DataFrameColumn[] numbers = [.. estimates, .. tests, .. ratios];

        // A factor that is called "estimate" gives way, since programs look for the numbers by name.
        var labels = headers.Select((header, j) => Tables.Texts(
            numbers.Any(column => column.Name == header) ? header + "_" : header, rows.Select(row => row.Labels[j])));
        return Tables.Of(labels.Concat(numbers));

        DataFrameColumn Column(string name, Func<EffectRow, double> value) => Tables.Numbers(name, rows.Select(value));
    }
}

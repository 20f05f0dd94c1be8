namespace Disparity;

/// <summary>Effects that are compared with each other: a factor's means in one group, or the groups' slopes.</summary>
/// <param name="Labels">The group's levels, then the series if there are several.</param>
/// <param name="Rows">The effects, each labeled with its own levels.</param>
/// <param name="Estimands">The same as functions of θ.</param>
internal sealed record EffectSet(IReadOnlyList<string> Labels, IReadOnlyList<EffectRow> Rows, IReadOnlyList<Estimand> Estimands)
{
    public long PairCount => Rows.Count * (Rows.Count - 1L) / 2;

    /// <summary>Holm's (1979) step-down adjustment. A missing p-value does not count as a test.</summary>
    public static double[] Holm(IReadOnlyList<double> pValues)
    {
        int[] order = [.. Enumerable.Range(0, pValues.Count).Where(i => !double.IsNaN(pValues[i])).OrderBy(i => pValues[i])];
        double[] adjusted = [.. pValues];
        var largest = 0.0;
        foreach (var (rank, i) in order.Index())
        {
            largest = Math.Max(largest, (order.Length - rank) * pValues[i]);
            adjusted[i] = Math.Min(1, largest);
        }

        return adjusted;
    }

    /// <summary>Each effect less each later one. Holm's method has no intervals, so those are Bonferroni's.</summary>
    public IEnumerable<EffectRow> Differences(RegressionFit fit, double level)
    {
        var known = Estimands.Count(estimand => !double.IsNaN(estimand.Value));
        var tests = Math.Max(1, known * (known - 1.0) / 2);
        var critical = new CriticalValues(fit, (1 - level) / tests);
        List<EffectRow> pairs =
        [
            .. from first in Enumerable.Range(0, Rows.Count)
               from second in Enumerable.Range(first + 1, Rows.Count - first - 1)
               let name = $"{NameOf(first)} - {NameOf(second)}"
               select EffectRow.Of([.. Labels, name], Estimands[first].Plus(Estimands[second], -1), fit, critical),
        ];
        return pairs.Zip(Holm([.. pairs.Select(pair => pair.PValue)]), (pair, pValue) => pair with { PValue = pValue });
    }

    private string NameOf(int row) =>
        string.Join(", ", Rows[row].Labels) is var name && name.Contains('-') ? $"({name})" : name;
}

using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Models of the same responses, in the order of a criterion that outliers cannot sway.</summary>
public sealed class Ranking
{
    private Ranking(IReadOnlyList<RegressionFit> fits) => Fits = fits;

    /// <summary>The fits by <see cref="RegressionFit.RobustBic"/>, the best first.</summary>
    public IReadOnlyList<RegressionFit> Fits { get; }

    /// <summary>
    /// A row for each fit, the best first: formula, family, parameters, robustBic, difference (from the best), robustAic,
    /// logLikelihood, aic and bic.
    /// </summary>
    public DataFrame ToDataFrame() => Tables.Of(
        Tables.Texts("formula", Fits.Select(fit => fit.Formula)),
        Tables.Texts("family", Fits.Select(fit => fit.Family.Name)),
        new Int32DataFrameColumn("parameters", Fits.Select(fit => fit.Criteria.Parameters)),
        Tables.Numbers("robustBic", Fits.Select(fit => fit.RobustBic)),
        Tables.Numbers("difference", Fits.Select(fit => fit.RobustBic - Fits[0].RobustBic)),
        Tables.Numbers("robustAic", Fits.Select(fit => fit.RobustAic)),
        Tables.Numbers("logLikelihood", Fits.Select(fit => fit.LogLikelihood)),
        Tables.Numbers("aic", Fits.Select(fit => fit.Aic)),
        Tables.Numbers("bic", Fits.Select(fit => fit.Bic)));

    internal static Ranking Of(IReadOnlyList<RegressionFit> fits, CancellationToken cancellationToken)
    {
        if (fits.Count == 0)
        {
            throw Refusal.Of($"There are no fits to rank. Give at least one.");
        }

        if (fits.Any(fit => fit.Options.SamplingWeights is not null))
        {
            throw Refusal.Of($"A fit with sampling weights has no likelihood to rank by. Compare nested models by a test.");
        }

        foreach (var fit in fits)
        {
            CheckComparable(fits[0], fit);
        }

        Workers.Run(fits.Count, null, index => fits[index].Criteria.Robust(cancellationToken), null, cancellationToken);
        return new([.. fits.OrderBy(fit => double.IsNaN(fit.RobustBic)).ThenBy(fit => fit.RobustBic)]);
    }

    /// <summary>Likelihoods can be compared only if they are of the same numbers, and of the same kind.</summary>
    private static void CheckComparable(RegressionFit first, RegressionFit other)
    {
        var a = first.Model;
        var b = other.Model;
        var pair = $"'{first.Formula}' ({first.Family.Name}) and '{other.Formula}' ({other.Family.Name})";
        var rows = Enumerable.Range(0, a.Rows);
        if (a.Rows != b.Rows || rows.Any(row => a.Frame.RowNumber(row) != b.Frame.RowNumber(row)))
        {
            throw Refusal.Of(
                $"{pair} use different rows ({a.Rows:N0} and {b.Rows:N0}), so their likelihoods cannot be compared. "
                + $"Leave out the rows with missing values first.");
        }

        if (!SameValues(a.Frame.Responses.Select(y => y.Values), b.Frame.Responses.Select(y => y.Values))
            && !SameValues(a.Response.AllColumns, b.Response.AllColumns))
        {
            throw Refusal.Of(
                $"{pair} have different responses, so their likelihoods cannot be compared. "
                + $"Keep the response as it is, and for a logarithm try the gamma family.");
        }

        if (rows.Any(row => (a.Frequencies?[row] ?? 1) != (b.Frequencies?[row] ?? 1)))
        {
            throw Refusal.Of($"{pair} count the rows differently. Give them weights of the same meaning, or none.");
        }

        if (!a.Distribution.IsContinuous.SequenceEqual(b.Distribution.IsContinuous)
            || !StrayDensity.LogAtEachRow(a).SequenceEqual(StrayDensity.LogAtEachRow(b)))
        {
            throw Refusal.Of(
                $"{pair} take the response for different kinds of thing, such as a count and a measurement, "
                + $"or amounts with and without a chance of zero, so their likelihoods cannot be compared. "
                + $"Rank families of one kind.");
        }
    }

    private static bool SameValues(IEnumerable<double[]> first, IEnumerable<double[]> second) =>
        first.Count() == second.Count() && first.Zip(second).All(pair => pair.First.SequenceEqual(pair.Second));
}

namespace Disparity;

/// <summary>
/// Every combination of the factors' levels, with numeric covariates at their means. An absorbed level keeps the values of
/// the covariates that are constant within it, since no other combination can be predicted.
/// </summary>
internal sealed class ReferenceGrid
{
    // Each is predicted for every level, so more would take minutes, unless the fit itself had as many rows.
    private const int MostPoints = 200_000;

    private readonly RegressionFit fit;
    private readonly List<Axis> axes;

    /// <param name="fit">The fit.</param>
    /// <param name="absorbed">Its absorbed levels, if it has any.</param>
    /// <param name="chosen">The covariates that the caller will set, which therefore need no values here.</param>
    public ReferenceGrid(RegressionFit fit, AbsorbedCovariates? absorbed, IReadOnlyList<Variable> chosen)
    {
        this.fit = fit;
        var others = fit.Model.Covariates.Except(chosen).Except(absorbed?.All ?? []).ToList();
        var observed = Population.Rows(fit, _ => true);
        Held = [.. others
            .Where(each => !each.IsDiscrete)
            .Select(each => (each, Spans.Dot(observed.ValuesOf(each), observed.Weights)))];
        var rows = Enumerable.Range(0, fit.Observations);
        axes = [.. others.Where(each => each.IsDiscrete).Select(each => Axis.Of([each], rows))];
        if (absorbed is not null)
        {
            rows = rows.Where(absorbed.HasFiniteEffects);
            List<Axis> crossed = [.. absorbed.ByFactor.Select(covariates => Axis.Of(covariates, rows))];
            IsCrossed = crossed.Count == 1 || (absorbed.CanBeCrossed && IsSmall([.. axes, .. crossed]));
            axes.AddRange(IsCrossed ? crossed : [Axis.Of(absorbed.All, rows)]);
        }

        if (!IsSmall(axes))
        {
            throw Refusal.Of(
                $"The other factors have {Size(axes):N0} combinations of levels, too many to average over. "
                + $"Average over the rows of the data, with --over rows.");
        }
    }

    /// <summary>The numeric covariates that stand at their means, with those means.</summary>
    public IReadOnlyList<(Variable Covariate, double Value)> Held { get; }

    /// <summary>False if the absorbed factors take only the combinations of levels that the data have.</summary>
    public bool IsCrossed { get; } = true;

    /// <summary>The points of a group.</summary>
    public Population Of(Setting group)
    {
        var kept = axes.ConvertAll(axis => axis with { Rows = Array.FindAll(axis.Rows, group.Only(axis.Covariates).Holds) });
        var count = (int)Size(kept);
        var columns = Held.ToDictionary(each => each.Covariate.Name, each => LongArrays.Filled(count, each.Value));
        var run = 1;
        foreach (var (covariates, rows) in kept)
        {
            int[] sources = [.. Enumerable.Range(0, count).Select(point => rows[point / run % rows.Length])];
            foreach (var covariate in covariates)
            {
                columns[covariate.Name] = Gather.Rows(covariate.Values, sources);
            }

            run *= rows.Length;
        }

        var filled = fit.Model.Covariates.Select(
            each => each with { Values = columns.GetValueOrDefault(each.Name) ?? new double[count] });
        return new Population([.. filled], LongArrays.Filled(count, 1.0 / count)).With(group);
    }

    private static double Size(List<Axis> some) => some.Aggregate(1.0, (product, axis) => product * axis.Rows.Length);

    private bool IsSmall(List<Axis> some) => Size(some) <= Math.Max(MostPoints, fit.Observations);

    /// <summary>Covariates that vary together, and one fitted row for each combination of their values.</summary>
    private sealed record Axis(IReadOnlyList<Variable> Covariates, int[] Rows)
    {
        public static Axis Of(IReadOnlyList<Variable> covariates, IEnumerable<int> rows)
        {
            var cells = covariates.Select(each => Grouping.Of(each.Values)).DefaultIfEmpty().Aggregate((a, b) => a!.Cross(b!));
            return new(covariates, [.. rows.DistinctBy(row => cells?.Codes[row])]);
        }
    }
}

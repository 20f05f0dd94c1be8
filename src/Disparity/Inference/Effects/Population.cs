namespace Disparity;

/// <summary>Values of the covariates to average predictions over.</summary>
/// <param name="Covariates">Every covariate of the model.</param>
/// <param name="Weights">Each row's share of the average.</param>
internal sealed record Population(IReadOnlyList<Variable> Covariates, double[] Weights)
{
    // Each is predicted for every level, so more would take minutes.
    private const int MostGridRows = 200_000;

    /// <summary>The fitted rows of a group. A discounted row counts less, since its covariates may be the fault.</summary>
    public static Population Rows(RegressionFit fit, Setting group)
    {
        var covariates = fit.Model.Covariates;
        var weights = LikelihoodObjective.Combine(fit.Model.Frequencies, fit.EquationWeights);
        int[] rows = [.. Enumerable.Range(0, fit.Observations).Where(row => (weights?[row] ?? 1) > 0 && group.Holds(row))];
        var shares = Array.ConvertAll(rows, row => weights?[row] ?? 1);
        Spans.Divide(shares, Spans.Sum(shares), shares);
        return new([.. covariates.Select(each => each with { Values = Gather.Rows(each.Values, rows) })], shares);
    }

    /// <summary>Every combination of the factors' levels, with numeric covariates at their means.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="fixedLater">Covariates that the caller will set, which therefore need no levels here.</param>
    public static Population Grid(RegressionFit fit, IEnumerable<Variable> fixedLater)
    {
        Variable[] factors = [.. fit.Model.Covariates.Where(covariate => covariate.IsDiscrete).Except(fixedLater)];
        var levels = Array.ConvertAll(factors, factor => factor.Values.Distinct().ToArray());
        var size = levels.Aggregate(1.0, (product, values) => product * values.Length);
        if (size > MostGridRows)
        {
            throw Refusal.Of(
                $"The other factors have {size:N0} combinations of levels, too many to average over. "
                + $"Average over the rows of the data, with --over rows.");
        }

        var count = (int)size;
        var observed = Rows(fit, Setting.None);
        var columns = observed.Covariates.ToDictionary(
            covariate => covariate.Name,
            covariate => Filled(count, Spans.Dot(covariate.Values, observed.Weights)));
        var run = 1;
        foreach (var (factor, values) in factors.Zip(levels))
        {
            columns[factor.Name] = [.. Enumerable.Range(0, count).Select(row => values[row / run % values.Length])];
            run *= values.Length;
        }

        return new([.. observed.Covariates.Select(each => each with { Values = columns[each.Name] })], Filled(count, 1 / size));
    }

    public double[] ValuesOf(Variable covariate) => Covariates.First(each => each.Name == covariate.Name).Values;

    public Population With(Variable covariate, double[] values) => this with
    {
        Covariates = [.. Covariates.Select(each => each.Name == covariate.Name ? each with { Values = values } : each)],
    };

    public Population With(Setting setting) => setting.Levels.Aggregate(
        this, (population, level) => population.With(level.Factor, Filled(Weights.Length, level.Value)));

    public IEnumerable<Population> Blocks(int size)
    {
        for (var start = 0; start < Weights.Length; start += size)
        {
            var rows = start..Math.Min(start + size, Weights.Length);
            yield return new([.. Covariates.Select(each => each with { Values = each.Values[rows] })], Weights[rows]);
        }
    }

    private static double[] Filled(int count, double value) => [.. Enumerable.Repeat(value, count)];
}

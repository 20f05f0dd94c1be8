namespace Disparity;

/// <summary>Values of the covariates to average predictions over.</summary>
/// <param name="Covariates">Every covariate of the model.</param>
/// <param name="Weights">Each row's share of the average.</param>
internal sealed record Population(IReadOnlyList<Variable> Covariates, double[] Weights)
{
    /// <summary>Some of the fitted rows. A discounted row counts less, since its covariates may be the fault.</summary>
    public static Population Rows(RegressionFit fit, Predicate<int> isWanted)
    {
        var covariates = fit.Model.Covariates;
        var weights = LikelihoodObjective.Combine(fit.Model.Frequencies, fit.EquationWeights);
        int[] rows = [.. Enumerable.Range(0, fit.Observations).Where(row => (weights?[row] ?? 1) > 0 && isWanted(row))];
        var shares = Array.ConvertAll(rows, row => weights?[row] ?? 1);
        Spans.Divide(shares, Spans.Sum(shares), shares);
        return new([.. covariates.Select(each => each with { Values = Gather.Rows(each.Values, rows) })], shares);
    }

    public double[] ValuesOf(Variable covariate) => Covariates.First(each => each.Name == covariate.Name).Values;

    public Population With(Variable covariate, double[] values) => this with
    {
        Covariates = [.. Covariates.Select(each => each.Name == covariate.Name ? each with { Values = values } : each)],
    };

    public Population With(Setting setting) => setting.Values.Aggregate(
        this, (population, value) => population.With(value.Covariate, LongArrays.Filled(Weights.Length, value.Value)));

    public Population Select(int[] rows) => new(
        [.. Covariates.Select(each => each with { Values = Gather.Rows(each.Values, rows) })], Gather.Rows(Weights, rows));

    public IEnumerable<Population> Blocks(int size)
    {
        for (var start = 0; start < Weights.Length; start += size)
        {
            var rows = start..Math.Min(start + size, Weights.Length);
            yield return new([.. Covariates.Select(each => each with { Values = each.Values[rows] })], Weights[rows]);
        }
    }
}

namespace Disparity;

/// <summary>
/// What a fit learned of its absorbed levels. Plain data. The fitted model has the levels' means taken out of its
/// basis, and their effects in its offset. Its θ is then uncorrelated with those effects, and its intercept is zero.
/// </summary>
/// <param name="Factors">Each factor that no finer one is nested in.</param>
/// <param name="Components">With several factors, a label for each level. A row's levels must share one.</param>
/// <param name="Aliases">The relations that a new row must keep for its prediction to be unique.</param>
internal sealed record LevelEffects(
    IReadOnlyList<FactorEffects> Factors, IReadOnlyList<int[]> Components, IReadOnlyList<LevelAlias> Aliases)
{
    /// <summary>Puts the levels into a model of new rows. The offset is NaN where the fit determines no mean.</summary>
    public Model Apply(Model model, Design design)
    {
        var codes = design.AbsorbedCodes;
        var z = model.Mean.Z;
        double[] offset = design.Offset is { } given ? [.. given] : LongArrays.Zeros(model.Rows);
        var variances = LongArrays.Zeros(model.Rows);
        foreach (var factor in Factors)
        {
            Add(codes[factor.Index], factor.Effects, 1, offset);
            Add(codes[factor.Index], factor.Variances, 1, variances);
            for (var j = 1; j < z.Columns; j++)
            {
                Add(codes[factor.Index], factor.Means[j - 1], -1, z.Column(j));
            }
        }

        foreach (var row in Unlinked(codes).Concat(Aliases.SelectMany(alias => Breaking(alias, design, z))))
        {
            offset[row] = double.NaN;
        }

        return model.WithMean(model.Mean with { Offset = offset }) with { LevelVariances = variances };
    }

    private static void Add(double[] codes, double[] table, double multiple, double[] values) =>
        Spans.MultiplyAdd(Levels.Recode(codes, table), multiple, values, values);

    private IEnumerable<int> Unlinked(IReadOnlyList<double[]> codes) => Components.Count == 0
        ? []
        : Enumerable.Range(0, codes[0].Length).Where(row => Enumerable.Range(0, codes.Count).Any(
            k => double.IsNaN(codes[k][row]) || Components[k][(int)codes[k][row]] != Components[0][(int)codes[0][row]]));

    private IEnumerable<int> Breaking(LevelAlias alias, Design design, Matrix z)
    {
        double[] values = [.. design.Matrix.Column(alias.Relation.Column)];
        foreach (var (factor, effects) in Factors.Zip(alias.Effects))
        {
            Add(design.AbsorbedCodes[factor.Index], effects, -1, values);
        }

        return (alias.Relation with { Column = 0 }).BrokenBy(Matrix.FromColumn(values), z);
    }
}

/// <summary>One absorbed factor, with a number for each level. Plain data.</summary>
/// <param name="Index">Its place among the absorbed factors of the formula.</param>
/// <param name="Effects">What each level adds to the linear predictor.</param>
/// <param name="Means">For each column of the basis after the intercept, what each level takes out of it.</param>
/// <param name="Variances">What each level adds to the variance of the linear predictor.</param>
internal sealed record FactorEffects(int Index, double[] Effects, IReadOnlyList<double[]> Means, double[] Variances);

/// <summary>How an aliased column follows from the levels and the other columns. Plain data.</summary>
/// <param name="Relation">How it follows from the other columns, once the effects are taken out.</param>
/// <param name="Effects">Those of each factor's levels.</param>
internal sealed record LevelAlias(AliasRelation Relation, IReadOnlyList<double[]> Effects);

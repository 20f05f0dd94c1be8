namespace Disparity;

/// <summary>
/// Turns a converged regression into an ordinary model: the levels' means taken out of the basis, and their effects
/// in the offset. By the Frisch–Waugh theorem, its covariances are those of the slopes beside the indicators.
/// </summary>
internal static class Concentration
{
    /// <summary>The model, whose effects have no variances yet.</summary>
    /// <param name="regression">The converged regression.</param>
    /// <param name="weights">Its rows' weights.</param>
    /// <param name="held">The same with a trace for the rejected rows, which fixes a level that has no others.</param>
    /// <param name="counted">The weights that it converged with.</param>
    public static Model Of(AbsorbedRegression regression, double[] weights, double[] held, double[] counted)
    {
        regression.Linearize(held);
        var shares = SharesOf(regression, weights, held);
        regression.Linearize(counted);
        var model = regression.Model;
        var layout = regression.Layout;
        var projection = regression.Projection;
        projection.Reweigh(regression.Weights);
        var z = regression.Z;
        var means = new List<double[][]>();
        for (var j = 1; j < z.Columns; j++)
        {
            model.Mean.Z.Column(j).CopyTo(z.Column(j), 0);
            means.Add(projection.Demean(z.Column(j), LevelProjection.Exact));
        }

        var given = model.Mean.Design.Offset ?? LongArrays.Zeros(model.Rows);
        var offset = LongArrays.Zeros(model.Rows);
        RowKernels.Residuals(z, regression.Eta, regression.Slopes, offset);
        Spans.Subtract(offset, given, offset);

        // These lie in the levels' span, so any weights find them, and those without the information do so sooner.
        projection.Reweigh(held);
        var effects = projection.Solve(offset, LevelProjection.Exact);
        projection.Reweigh(regression.Weights);
        given.CopyTo(offset, 0);
        projection.Add(effects, 1, offset);

        var levels = new LevelEffects(
            [.. layout.Used.Select((index, k) => new FactorEffects(index, effects[k], means.ConvertAll(each => each[k]), []))],
            layout.All.Count > 1 ? LevelLayout.Components(layout.All) : [],
            AliasesOf(regression));
        var concentrated = model.WithMean(model.Mean with { Z = z, Offset = offset });
        return concentrated with { Levels = levels, Shares = shares, KnownAliases = [] };
    }

    private static List<LevelAlias> AliasesOf(AbsorbedRegression regression)
    {
        var mean = regression.Model.Mean;
        var aliases = new List<LevelAlias>();
        foreach (var column in Enumerable.Range(0, mean.Design.Matrix.Columns).Where(j => mean.Basis.CoefficientWeights(j) is null))
        {
            double[] values = [.. mean.Design.Matrix.Column(column)];
            var tolerance = AliasRelation.ToleranceOf(values);
            var effects = regression.Projection.Demean(values, LevelProjection.Exact);
            var coefficients = LeastSquares.Solve(regression.Z, values)!.Coefficients;
            aliases.Add(new(new(column, coefficients, tolerance), effects));
        }

        return aliases;
    }

    private static LevelShares SharesOf(AbsorbedRegression regression, double[] weights, double[] held)
    {
        var model = regression.Model;
        var factors = regression.Layout.Factors;
        var mates = new LevelMates(regression);
        mates.Compare(held);
        var free = LongArrays.Copy(mates.Free);
        if (model.Frame.Sampling.Clusters is { Count: > 0 } clusters)
        {
            mates.Compare(held, [.. factors.Select(factor => WithinOneCluster(factor, clusters))]);
        }

        // A level costs the weight of its best row, and so nothing if all its rows are rejected.
        var saved = factors.Sum(factor => factor.Count - factor.Maxima(weights).Sum());
        var rank = regression.Layout.Rank - 1;
        return new(free, mates.Free, rank, Math.Max(0, rank - saved));
    }

    private static bool[] WithinOneCluster(Grouping factor, IReadOnlyList<Grouping> ways)
    {
        var isWithin = new bool[factor.Count];
        foreach (var way in ways)
        {
            // Each level's one cluster, counted from 1, or Several.
            const int Several = -1;
            var clusters = new int[factor.Count];
            for (var row = 0; row < way.Codes.Length; row++)
            {
                ref var cluster = ref clusters[factor.Codes[row]];
                cluster = cluster == 0 || cluster == way.Codes[row] + 1 ? way.Codes[row] + 1 : Several;
            }

            for (var level = 0; level < isWithin.Length; level++)
            {
                isWithin[level] |= clusters[level] != Several;
            }
        }

        return isWithin;
    }
}

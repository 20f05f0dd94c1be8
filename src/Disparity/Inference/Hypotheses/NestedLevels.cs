namespace Disparity;

/// <summary>Reconciles the absorbed levels of a smaller model with those of the model that it is tested against.</summary>
internal static class NestedLevels
{
    /// <summary>
    /// The smaller design, with columns for each of its absorbed factors that the larger model does not absorb.
    /// </summary>
    /// <returns>Null if those are more than the larger model could span.</returns>
    public static Design? WithIndicators(Design smaller, Model larger)
    {
        var own = ProjectionOf(larger.Frame.Mean);
        var factors = FactorsOf(smaller).FindAll(factor => own is null || !IsSpanned(factor, own, []));
        var room = larger.Mean.Count + FactorsOf(larger.Frame.Mean).Sum(factor => factor.Count);
        if (factors.Exists(factor => factor.Count > room))
        {
            return null;
        }

        FormulaLimits.CheckDesign(
            larger.Rows,
            smaller.Matrix.Columns + factors.Sum(factor => factor.Count - 1),
            "Absorb the same factors in both models.");
        var indicators = factors.SelectMany(factor => Enumerable.Range(1, factor.Count - 1)
            .Select(level => Array.ConvertAll(factor.Codes, code => code == level ? 1.0 : 0)));
        return smaller with { Matrix = new(larger.Rows, [.. smaller.Matrix.AllColumns, .. indicators]) };
    }

    /// <summary>The name of a factor that the larger model absorbs and the smaller one lacks; null if there is none.</summary>
    public static string? Lacking(Design smaller, Model larger)
    {
        var levels = ProjectionOf(smaller);
        var columns = Within(new Basis(smaller.Matrix, smaller.HasIntercept).Z, levels);
        return FactorsOf(larger.Frame.Mean).Zip(larger.Frame.Absorbed?.Names ?? [])
            .FirstOrDefault(each => !IsSpanned(each.First, levels, columns)).Second;
    }

    /// <summary>The projection on a design's absorbed levels, with equal weights; null if it has none.</summary>
    public static LevelProjection? ProjectionOf(Design design)
    {
        if (design.AbsorbedCodes.Count == 0)
        {
            return null;
        }

        var projection = new LevelLayout(FactorsOf(design)).Projection();
        projection.Reweigh(LongArrays.Filled(design.Matrix.Rows, 1));
        return projection;
    }

    /// <summary>What the levels leave of a column.</summary>
    public static double[] Within(double[] column, LevelProjection? levels)
    {
        var within = LongArrays.Copy(column);
        levels?.Demean(within, LevelProjection.Exact);
        return within;
    }

    /// <summary>Independent columns that span what the levels leave of a basis, which with levels has an intercept.</summary>
    public static double[][] Within(Matrix z, LevelProjection? levels)
    {
        if (levels is null)
        {
            return [.. z.AllColumns];
        }

        double[][] within = [.. z.AllColumns.Skip(1).Select(column => Within(column, levels))];
        var lost = AbsorbedDesign.Spanned(within, z);
        return [.. within.Where((_, j) => !lost.Contains(j))];
    }

    private static List<Grouping> FactorsOf(Design design) => [.. design.AbsorbedCodes.Select(Grouping.Of)];

    /// <summary>What spans random effects of a factor's levels spans them all.</summary>
    private static bool IsSpanned(Grouping factor, LevelProjection? levels, double[][] columns)
    {
        var rng = new Rng(0);
        var effects = new double[factor.Codes.Length];
        factor.Add([.. Enumerable.Range(0, factor.Count).Select(_ => rng.NextNormal())], 1, effects);
        return NestedModel.Coordinates(columns, Within(effects, levels), Statistics.Norm(effects)) is not null;
    }
}

namespace Disparity;

/// <summary>The covariates that are constant within a fit's absorbed levels: the factors themselves, and their traits.</summary>
internal sealed class AbsorbedCovariates
{
    private readonly List<string> names;
    private readonly List<(Grouping Factor, double[] Totals)> counts = [];

    public AbsorbedCovariates(Model model)
    {
        var layout = AbsorbedDesign.LayoutOf(model.Frame);
        names = [.. layout.Used.Select(model.Frame.Absorbed!.Names.ElementAt)];
        ByFactor = [.. layout.Factors.Select(factor => model.Covariates.Where(each => IsConstantIn(factor, each)).ToList())];
        All = [.. ByFactor.SelectMany(covariates => covariates).Distinct()];
        var areLinked = layout.Rank == layout.Factors.Sum(factor => factor.Count - 1) + 1;
        CanBeCrossed = areLinked && All.Count == ByFactor.Sum(covariates => covariates.Count);
        if (!model.Distribution.IsLinearNormal)
        {
            counts.AddRange(layout.Factors.Select(factor => (factor, factor.Sums(model.Response.Column(0)))));
        }
    }

    public IReadOnlyList<IReadOnlyList<Variable>> ByFactor { get; }

    public IReadOnlyList<Variable> All { get; }

    /// <summary>Whether every combination of the factors' levels has a prediction.</summary>
    public bool CanBeCrossed { get; }

    /// <summary>Whether some level has only zero counts.</summary>
    public bool HasEmptyLevels => counts.Exists(count => count.Totals.Contains(0));

    /// <summary>False for a row in a level with only zero counts, whose log mean is −∞.</summary>
    public bool HasFiniteEffects(int row) => counts.TrueForAll(count => count.Totals[count.Factor.Codes[row]] > 0);

    /// <summary>The name of a factor within whose levels a covariate is constant; null if there is none.</summary>
    public string? FactorOf(Variable covariate) => names.Where((_, k) => ByFactor[k].Contains(covariate)).FirstOrDefault();

    private static bool IsConstantIn(Grouping factor, Variable covariate)
    {
        var largest = factor.Maxima(covariate.Values);
        return Enumerable.Range(0, factor.Codes.Length).All(row => covariate.Values[row] == largest[factor.Codes[row]]);
    }
}

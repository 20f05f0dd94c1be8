namespace Disparity;

/// <summary>The search for one bandwidth: in each cell of the discrete covariates that has enough rows, and then averaged.</summary>
/// <param name="kind">Which bandwidth it is.</param>
/// <param name="points">The values to smooth, which set the range of the search.</param>
/// <param name="robust">Whether the rule is the robust one.</param>
/// <param name="allRows">The number of rows in the data, of which the points may be a sample.</param>
internal sealed class CellSearch(BandwidthKind kind, Matrix points, bool robust, int allRows)
{
    // The search range, in standard deviations.
    private const double Lowest = 0.02, Highest = 3;
    private const int FewestRows = 3;

    private readonly List<(BandwidthCurve Curve, int Rows)> found = [];
    private readonly double[] spreads =
        [.. points.AllColumns.Select(column => Statistics.StandardDeviation(column)).Where(spread => spread > 0).DefaultIfEmpty(1)];

    public IEnumerable<BandwidthCurve> Curves => found.Select(cell => cell.Curve);

    /// <summary>Scott's bandwidth for a normal density.</summary>
    public double RuleOfThumb => spreads.Max() * Math.Pow(allRows, -1.0 / (points.Columns + 4));

    /// <summary>The result. The paper's plain mean lets one small cell at the upper bound dominate, so the robust rule weights logs.</summary>
    public double Bandwidth => found.Count == 0 ? RuleOfThumb
        : robust ? Math.Exp(found.Sum(cell => cell.Rows * Math.Log(cell.Curve.Best)) / found.Sum(cell => cell.Rows))
        : found.Average(cell => cell.Curve.Best);

    /// <summary>Searches.</summary>
    /// <param name="cells">Each point's cell.</param>
    /// <param name="describe">Names the cell of a point.</param>
    /// <param name="shrinkage">The factor from a bandwidth for the points to one for all the rows.</param>
    /// <param name="criterionFor">The loss for the points of a cell, or null if they cannot be scored.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public CellSearch Run(
        int[] cells,
        Func<int, string> describe,
        double shrinkage,
        Func<int[], Func<double, double>?> criterionFor,
        CancellationToken cancellationToken)
    {
        foreach (var members in CellIndex.Members(cells).Where(members => members.Length >= FewestRows))
        {
            if (criterionFor(members) is not { } criterion)
            {
                continue;
            }

            var (bandwidths, losses) = BandwidthSearch.Run(criterion, Lowest * spreads.Min(), Highest * spreads.Max(), cancellationToken);
            if (bandwidths.Length > 0)
            {
                found.Add((new(kind, describe(members[0]), Array.ConvertAll(bandwidths, h => h * shrinkage), losses), members.Length));
            }
        }

        return this;
    }

    public IEnumerable<FitWarning> Warnings()
    {
        var name = OptionRules.Name(kind);
        if (found.Count == 0)
        {
            yield return Refusal.Warning(
                WarningKind.Bandwidth,
                $"No combination of the discrete covariates has {FewestRows} distinct rows to cross-validate, "
                + $"so the {name} bandwidth is a rule of thumb. Use the weighted method.");
        }
        else if (kind != BandwidthKind.Centering && Curves.All(curve => curve.Best == curve.Bandwidths[0]))
        {
            var remedy = robust ? $"Set {name}-bandwidth yourself" : "Use the robust bandwidth rule";
            yield return Refusal.Warning(
                WarningKind.Bandwidth,
                $"The {name} bandwidth is the smallest that was tried, as happens with tied, rounded or tightly clustered values. "
                + $"{remedy}.");
        }
    }
}

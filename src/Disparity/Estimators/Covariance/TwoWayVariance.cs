namespace Disparity;

/// <summary>The variance when rows are correlated within the clusters of either of two groupings.</summary>
internal sealed class TwoWayVariance : ScoreVariance
{
    private readonly ClusterVariance[] ways;

    public TwoWayVariance(WhitenedEquations equations, Grouping first, Grouping second)
        : base(equations)
    {
        ways = [new(equations, first), new(equations, second)];
        var cells = new ClusterVariance(equations, first.Cross(second));

        // The usual V₁ + V₂ − V₁₂ can be negative. Wherever it is less than the mean of V₁ and V₂, that mean is taken.
        Meat = Combine(ways.Select(way => (0.5, way.Meat)));
        Spectrum.Of(Combine([(1, Meat), (-1, cells.Meat)])).AddTo(Meat, value => value);
    }

    public override Matrix Meat { get; }

    /// <summary>Satterthwaite's, so that a grouping with few clusters costs little if it adds little variance.</summary>
    public override double Freedom(IReadOnlyList<double[]> contrasts)
    {
        var freedoms = Array.ConvertAll(ways, way => way.Freedom(contrasts));
        var total = Total(contrasts);
        var noise = ways.Select((way, k) => Math.Pow(way.Total(contrasts) / total, 2) / freedoms[k]).Sum();
        return noise > 0 ? Math.Clamp(1 / noise, freedoms.Min(), freedoms.Sum()) : freedoms.Min();
    }

    public override double UnseenShare(double[] contrast) => ways.Max(way => way.UnseenShare(contrast));
}

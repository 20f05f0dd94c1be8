namespace Disparity;

/// <summary>One solution of the weighted equations, which is one view of which rows are outliers.</summary>
/// <param name="Equations">The equations.</param>
/// <param name="State">Where they hold.</param>
/// <param name="Scores">Each row's residual there, in the units of the state's scale.</param>
/// <param name="Weights">Each row's weight.</param>
internal sealed record Root(WeightedEquations Equations, Iterate State, double[] Scores, double[] Weights)
{
    /// <summary>A row that keeps less than this share of its weight counts as discounted.</summary>
    public const double LowWeight = 0.5;

    // In scales. Wide enough that a weight's slope is not at the mercy of one row on the edge of being discounted.
    private const double SlopeStep = 0.15;

    public bool Converged { get; init; } = true;

    /// <summary>The rule behind the weights; null for maximum likelihood.</summary>
    public IWeighting? Weighting { get; init; }

    public bool HasHeavyTails => Weighting is HeavyTails;

    /// <summary>The information about the means' coefficients, times the square of the scale; null if it is singular.</summary>
    public FactoredInformation? Information { get; init; }

    /// <summary>The rows so far from the fit that, if it is the best, no other root may bring them back.</summary>
    public int[] GrossRows { get; init; } = [];

    /// <summary>The log of how probable this root makes the data, up to a constant that all roots share.</summary>
    public double Evidence { get; init; } = double.NegativeInfinity;

    /// <summary>The part of the evidence that is for discounting rows with unusual covariates.</summary>
    public double LeverageCredit { get; init; }

    /// <summary>What skewed errors would add to the evidence of a root with heavy tails, and the sign of their long side.</summary>
    public (double Gain, int Side) Skew { get; init; } = (double.NegativeInfinity, 0);

    /// <summary>The scale by which its rows are judged.</summary>
    public double JudgingScale => Equations.JudgingScale(State.Scale);

    /// <summary>The number of discounted rows.</summary>
    public int Discounted => Spans.CountBelow(Weights, LowWeight);

    /// <summary>The first of the roots with the most evidence; null if there are none.</summary>
    public static Root? Likeliest(IReadOnlyList<Root> roots)
    {
        var best = roots.Count > 0 ? roots[0] : null;
        for (var k = 1; k < roots.Count; k++)
        {
            best = roots[k].Evidence > best!.Evidence ? roots[k] : best;
        }

        return best;
    }

    /// <summary>Z′WZ, against which a row has leverage; null if the rows with weight do not determine every coefficient.</summary>
    public FactoredInformation? Design() =>
        Information as LeastSquares ?? LeastSquares.Solve(Equations.Z, Weights, Weights, refines: false);

    /// <summary>The scores as they are judged, which are standard normal under the model.</summary>
    public double[] StandardScores()
    {
        var standard = LongArrays.Unset<double>(Scores.Length);
        Spans.Divide(Scores, JudgingScale, standard);
        return standard;
    }

    /// <summary>The derivative of each weight in its own standard score; null if the weights are fixed.</summary>
    public double[]? WeightSlopes()
    {
        if (Weighting is null)
        {
            return null;
        }

        var shifted = LongArrays.Unset<double>(Scores.Length);
        var above = LongArrays.Unset<double>(Scores.Length);
        Spans.Add(Scores, SlopeStep * JudgingScale, shifted);
        Weighting.Compute(shifted, JudgingScale, above);
        var below = LongArrays.Unset<double>(Scores.Length);
        Spans.Subtract(Scores, SlopeStep * JudgingScale, shifted);
        Weighting.Compute(shifted, JudgingScale, below);
        Spans.Subtract(above, below, above);
        Spans.Divide(above, 2 * SlopeStep, above);
        return above;
    }
}

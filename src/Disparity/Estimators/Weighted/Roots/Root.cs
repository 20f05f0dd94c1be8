namespace Disparity;

/// <summary>One solution of the weighted equations, which is one reading of which rows are outliers.</summary>
/// <param name="Equations">The equations.</param>
/// <param name="Coefficients">θ, or for <see cref="LinearEquations"/> the part of it without the log scale.</param>
/// <param name="Scale">The unit in which the equations' scores should be standard normal.</param>
/// <param name="Weights">Each row's weight.</param>
internal sealed record Root(WeightedEquations Equations, double[] Coefficients, double Scale, double[] Weights)
{
    /// <summary>A row that keeps less than this share of its weight counts as discounted.</summary>
    public const double LowWeight = 0.5;

    public bool Converged { get; init; } = true;

    /// <summary>The rule behind the weights; null for maximum likelihood.</summary>
    public IWeighting? Weighting { get; init; }

    public bool HasHeavyTails => Weighting is HeavyTails;

    /// <summary>The rows so far from the fit that, if it is the best, no other root may bring them back.</summary>
    public int[] GrossRows { get; init; } = [];

    /// <summary>The log of how probable this reading makes the data, up to a constant that all roots share.</summary>
    public double Evidence { get; init; } = double.NegativeInfinity;

    /// <summary>The part of the evidence that is for discounting rows with unusual covariates.</summary>
    public double LeverageCredit { get; init; }

    /// <summary>What skewed errors would add to the evidence of a root with heavy tails, and the sign of their long side.</summary>
    public (double Gain, int Side) Skew { get; init; } = (double.NegativeInfinity, 0);

    /// <summary>The information about the means' coefficients, times the square of the scale; null until the root is weighed.</summary>
    public FactoredInformation? Information { get; init; }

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

    public Candidate AsStart() => new(Coefficients, Scale);

    /// <summary>Z′WZ, against which a row has leverage; null if the rows with weight do not determine every coefficient.</summary>
    public FactoredInformation? Design() =>
        Information as LeastSquares ?? LeastSquares.Solve(Equations.Z, Weights, Weights, refines: false);
}

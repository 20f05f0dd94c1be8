namespace Disparity;

/// <summary>One solution of the weighted equations, which is one reading of which rows are outliers.</summary>
/// <param name="Coefficients">θ, without the log scale if the model is Gaussian.</param>
/// <param name="Scale">The Gaussian σ; in other families, the factor by which the residuals' spread exceeds the model's.</param>
/// <param name="Weights">Each row's weight.</param>
internal sealed record Root(double[] Coefficients, double Scale, double[] Weights)
{
    public bool Converged { get; init; } = true;

    /// <summary>The rule behind the weights; null for maximum likelihood.</summary>
    public IWeighting? Weighting { get; init; }

    public bool HasHeavyTails => Weighting is HeavyTails;

    /// <summary>The rows so far from a Gaussian fit that, if it is the best, no other root may bring them back.</summary>
    public int[] GrossRows { get; init; } = [];

    /// <summary>The log of how probable this reading makes the data, up to a constant that all roots share.</summary>
    public double Evidence { get; init; } = double.NegativeInfinity;

    /// <summary>The information about the mean's coefficients, times the square of the scale; null until the root is weighed.</summary>
    public LeastSquares? Information { get; init; }
}

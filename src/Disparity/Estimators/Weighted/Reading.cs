namespace Disparity;

/// <summary>What the weighted method made of a model's rows.</summary>
/// <param name="Solution">The estimate and the weights, without a covariance.</param>
/// <param name="Model">The model, with any spread that was found.</param>
/// <param name="Judge">The model in which the rows were judged: that one, or a wider one.</param>
/// <param name="JudgeTheta">Its estimate.</param>
internal sealed record Reading(Solution Solution, Model Model, Model Judge, double[] JudgeTheta)
{
    public Widening? Widening { get; init; }

    /// <summary>How the spread weights the fit; null without one.</summary>
    public SpreadWeights? Spread { get; init; }

    /// <summary>Computes the derivative of each row's weight in its normal score, in a new array.</summary>
    public Func<double[]>? WeightSlopes { get; init; }

    /// <summary>The rows that a distant and nearly as probable reading judges otherwise; empty if there is no such reading.</summary>
    public IReadOnlyList<int> DisputedRows { get; init; } = [];
}

namespace Disparity;

/// <summary>A point at which the weighted iteration starts or ends. Its arrays are never changed.</summary>
/// <param name="Theta">The model's whole θ.</param>
/// <param name="Scale">The unit in which the equations' scores should be standard normal.</param>
internal sealed record Iterate(double[] Theta, double Scale)
{
    /// <summary>What absorbed levels add to θ; null without them.</summary>
    public LevelState? Levels { get; init; }
}

/// <summary>
/// The state of absorbed levels. A row is compared with the others of its levels, so their weights are part of it.
/// </summary>
/// <param name="Eta">Each row's linear predictor, with its levels' effects.</param>
/// <param name="Weights">Each row's weight, none of which is zero.</param>
internal sealed record LevelState(double[] Eta, double[] Weights);

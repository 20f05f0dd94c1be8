namespace Disparity;

/// <summary>The choices of <see cref="RegressionFit.Effects"/>.</summary>
public sealed record EffectOptions
{
    /// <summary>Factors for each of whose levels the effects are found separately.</summary>
    public IReadOnlyList<string> Within { get; init; } = [];

    /// <summary>
    /// Values of covariates at each of which the effects are found, such as <c>day=21</c> or <c>day=0,10,21; dose=2</c>.
    /// For a factor whose means are wanted, the levels to keep.
    /// </summary>
    public string? At { get; init; }

    /// <summary>The response's scale or the link's.</summary>
    public PredictionScale PredictionScale { get; init; } = PredictionScale.Response;

    /// <summary>Where the other covariates stand.</summary>
    public EffectAverage Over { get; init; } = EffectAverage.Grid;

    /// <summary>The level of the intervals; that of the fit if null.</summary>
    public double? Level { get; init; }
}

namespace Disparity;

/// <summary>The choices of <see cref="RegressionFit.Effects"/>.</summary>
public sealed record EffectOptions
{
    /// <summary>Factors for each of whose levels the effects are found separately.</summary>
    public IReadOnlyList<string> Within { get; init; } = [];

    /// <summary>The response's scale or the link's.</summary>
    public PredictionScale PredictionScale { get; init; } = PredictionScale.Response;

    /// <summary>Where the other covariates stand.</summary>
    public EffectAverage Over { get; init; } = EffectAverage.Grid;

    /// <summary>The level of the intervals; that of the fit if null.</summary>
    public double? Level { get; init; }
}

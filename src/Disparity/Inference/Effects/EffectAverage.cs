namespace Disparity;

/// <summary>What an effect is averaged over.</summary>
public enum EffectAverage
{
    /// <summary>Every combination of the other factors' levels equally, with numeric covariates at their means.</summary>
    Grid,

    /// <summary>The rows of the data, each counted by its robustness weight.</summary>
    Rows,
}

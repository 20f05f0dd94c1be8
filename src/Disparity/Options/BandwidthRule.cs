namespace Disparity;

/// <summary>How the bandwidths that are not fixed are chosen.</summary>
public enum BandwidthRule
{
    /// <summary>Cross-validation that outliers and ties cannot move.</summary>
    Robust,

    /// <summary>The paper's Section 6.1: squared error for centering, likelihood for the rest.</summary>
    CrossValidation,

    /// <summary>As <see cref="CrossValidation"/>, but centering uses the bandwidth chosen by the covariates' likelihood.</summary>
    Likelihood,
}

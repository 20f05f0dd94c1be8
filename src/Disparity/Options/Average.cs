namespace Disparity;

/// <summary>How the disparities at different covariate values are combined.</summary>
public enum Average
{
    /// <summary>The mean over the observed covariates, the paper's Dₙ.</summary>
    Observed,

    /// <summary>The integral against the kernel estimate of the conditioning covariates' density, the paper's D̃ₙ.</summary>
    Integrated,
}

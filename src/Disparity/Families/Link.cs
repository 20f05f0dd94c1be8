namespace Disparity;

/// <summary>The link between the linear predictor and the mean or probability.</summary>
public enum Link
{
    /// <summary>The log odds.</summary>
    Logit,

    /// <summary>The standard normal quantile.</summary>
    Probit,

    /// <summary>The complementary log-log, log(−log(1 − p)), whose coefficients are log hazard ratios.</summary>
    Cloglog,

    /// <summary>The mean itself, so that effects add.</summary>
    Identity,

    /// <summary>The log of the mean, so that effects multiply.</summary>
    Log,

    /// <summary>One over the mean.</summary>
    Inverse,

    /// <summary>The square root of the mean.</summary>
    Sqrt,
}

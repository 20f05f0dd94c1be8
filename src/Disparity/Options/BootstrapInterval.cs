namespace Disparity;

/// <summary>How the bootstrap's replicates make an interval.</summary>
public enum BootstrapInterval
{
    /// <summary>The corrected estimate, plus or minus a normal quantile times the standard error.</summary>
    Normal,

    /// <summary>Quantiles of the replicates, shifted so that their mean is the corrected estimate.</summary>
    Percentile,
}

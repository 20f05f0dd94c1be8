namespace Disparity;

/// <summary>The smoother that centers a conditional density.</summary>
public enum Centering
{
    /// <summary>The kernel-weighted mean, as in the paper.</summary>
    NadarayaWatson,

    /// <summary>The kernel-weighted regression line, which has no bias when the mean is linear.</summary>
    LocalLinear,
}

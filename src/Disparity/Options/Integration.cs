namespace Disparity;

/// <summary>How the disparity is integrated over a continuous response.</summary>
public enum Integration
{
    /// <summary>The trapezoid rule on the support of the density estimate.</summary>
    Quadrature,

    /// <summary>The paper's random draws from the density estimate.</summary>
    MonteCarlo,
}

namespace Disparity;

/// <summary>The kernel of a density estimate. Each has unit variance, so a bandwidth is a standard deviation.</summary>
public enum SmoothingKernel
{
    /// <summary>The normal density.</summary>
    Gaussian,

    /// <summary>The parabola that ends √5 bandwidths from its center.</summary>
    Epanechnikov,
}

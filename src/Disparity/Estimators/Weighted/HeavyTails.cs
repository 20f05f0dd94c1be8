using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>
/// Student's t with 3 degrees of freedom, the alternative to normal errors with outliers. Where the tails thin out gradually
/// no row stands apart, and weights that fall gradually do better. Scales are in units that equal σ for normal errors.
/// </summary>
internal static class HeavyTails
{
    /// <summary>The weighted variance of a standard normal distribution under these weights.</summary>
    public const double NormalVariance = 0.70105;

    /// <summary>The share of the normal information that the t distribution has, for equal scales and weights.</summary>
    public const double Information = 0.8;

    // The square of the t distribution's own scale.
    private const double SquaredScale = 0.62;
    private const double Reach = 12;

    /// <summary>The weights of the t likelihood, capped at 1 so that central rows do not count as discounted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Weights(ReadOnlySpan<double> residuals, double scale, Span<double> weights)
    {
        var inverse = 1 / scale;
        for (var i = 0; i < residuals.Length; i++)
        {
            var z = residuals[i] * inverse;
            weights[i] = Math.Abs(z) < Reach ? double.MinNative(1, 4 / (3 + z * z / SquaredScale)) : 0;
        }
    }

    public static double Density(double z)
    {
        var kernel = 1 + z * z / (3 * SquaredScale);
        return 2 / (Math.PI * Math.Sqrt(3 * SquaredScale) * kernel * kernel);
    }

    /// <summary>The derivative of the weighted residual.</summary>
    public static double Slope(double z)
    {
        var square = z * z / SquaredScale;
        return square < 1 ? 1 : Math.Abs(z) < Reach ? 4 * (3 - square) / ((3 + square) * (3 + square)) : 0;
    }
}

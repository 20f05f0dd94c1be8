using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>
/// Student's t with 3 degrees of freedom, the alternative to normal errors with outliers. Where the tails thin out gradually
/// no row stands apart, and weights that fall gradually do better. Scales are in units that equal σ for normal errors.
/// </summary>
internal sealed class HeavyTails : IWeighting
{
    /// <summary>The share of the normal information that the t distribution has, for equal scales and weights.</summary>
    public const double Information = 0.8;

    // The square of the t distribution's own scale.
    private const double SquaredScale = 0.62;
    // In scales. Rows beyond, one in 2,000 under the t distribution, are faults and get no weight.
    private const double Reach = 12;

    public static HeavyTails Instance { get; } = new();

    public double NormalVariance => 0.70105;

    /// <summary>The weights of the t likelihood, capped at 1 so that central rows do not count as discounted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(ReadOnlySpan<double> residuals, double scale, Span<double> weights)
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
}

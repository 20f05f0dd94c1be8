using MathNet.Numerics.Statistics;

namespace Disparity.Reporting;

/// <summary>The quartiles of a sample, as R's <c>quantile</c> defines them by default.</summary>
internal readonly record struct Quartiles(double Lower, double Median, double Upper)
{
    /// <summary>Reorders the values, which must be finite. The quartiles of no values are NaN.</summary>
    public static Quartiles InPlace(double[] values)
    {
        return new(At(0.25), At(0.5), At(0.75));

        double At(double share) => ArrayStatistics.QuantileCustomInplace(values, share, QuantileDefinition.R7);
    }
}

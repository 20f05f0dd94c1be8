using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace Disparity;

/// <summary>Summaries of a sample. None changes its argument.</summary>
internal static class Statistics
{
    /// <summary>The upper quartile of the standard normal distribution.</summary>
    public const double NormalQuartile = 0.6744897501960817;

    public static double Median(ReadOnlySpan<double> values) => ArrayStatistics.MedianInplace(values.ToArray());

    /// <summary>The median absolute deviation from <paramref name="center"/>, scaled to estimate a normal standard deviation.</summary>
    public static double Mad(ReadOnlySpan<double> values, double center)
    {
        var deviations = new double[values.Length];
        TensorPrimitives.Subtract(values, center, deviations);
        TensorPrimitives.Abs<double>(deviations, deviations);
        return ArrayStatistics.MedianInplace(deviations) / NormalQuartile;
    }

    /// <summary>Like the MAD, but of the values that differ from the center, so it is zero only for a constant.</summary>
    public static double Spread(ReadOnlySpan<double> values, double center)
    {
        var others = new double[values.Length];
        var count = 0;
        foreach (var value in values)
        {
            others[count] = value;
            count += value == center ? 0 : 1;
        }

        return count == 0 ? 0 : Mad(others.AsSpan(0, count), center);
    }

    /// <summary>The sample standard deviation (n − 1), without overflow for huge or tiny units.</summary>
    public static double StandardDeviation(ReadOnlySpan<double> values)
    {
        var deviations = new double[values.Length];
        TensorPrimitives.Subtract(values, values[0], deviations);
        TensorPrimitives.Subtract(deviations, TensorPrimitives.Average<double>(deviations), deviations);
        return values.Length < 2 ? 0 : Norm(deviations) / Math.Sqrt(values.Length - 1);
    }

    /// <summary>The Euclidean norm, without overflow for huge or tiny units.</summary>
    public static double Norm(ReadOnlySpan<double> values)
    {
        var norm = TensorPrimitives.Norm(values);
        if (norm is > 1e-140 and < 1e140)
        {
            return norm;
        }

        var (largest, sum) = (Math.Abs(TensorPrimitives.MaxMagnitude(values)), 0.0);
        foreach (var value in values)
        {
            sum += value / largest * (value / largest);
        }

        return largest == 0 ? 0 : largest * Math.Sqrt(sum);
    }
}

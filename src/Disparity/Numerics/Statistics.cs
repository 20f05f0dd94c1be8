namespace Disparity;

/// <summary>Summaries of a sample. Only one that says so changes its argument.</summary>
internal static class Statistics
{
    /// <summary>The upper quartile of the standard normal distribution.</summary>
    public const double NormalQuartile = 0.6744897501960817;

    // Samples up to this size are copied to the stack. Garbage stops every thread, and small fits run by the thousand.
    private const int StackLimit = 1024;

    public static double Median(ReadOnlySpan<double> values)
    {
        Span<double> copy = values.Length <= StackLimit
            ? stackalloc double[values.Length]
            : LongArrays.Unset<double>(values.Length);
        values.CopyTo(copy);
        return MedianInPlace(copy);
    }

    /// <summary>The median absolute deviation from <paramref name="center"/>, scaled to estimate a normal standard deviation.</summary>
    public static double Mad(ReadOnlySpan<double> values, double center) => MedianDeviation(values, center, skipZeros: false);

    /// <summary>Like the MAD, but of the values that differ from the center, so it is zero only for a constant.</summary>
    public static double Spread(ReadOnlySpan<double> values, double center) => MedianDeviation(values, center, skipZeros: true);

    /// <summary>The sample standard deviation (n − 1), without overflow for huge or tiny units.</summary>
    public static double StandardDeviation(ReadOnlySpan<double> values)
    {
        var deviations = new double[values.Length];
        Spans.Subtract(values, values[0], deviations);
        Spans.Subtract(deviations, Spans.Average(deviations), deviations);
        return values.Length < 2 ? 0 : Norm(deviations) / Math.Sqrt(values.Length - 1);
    }

    /// <summary>The Euclidean norm, without overflow for huge or tiny units.</summary>
    public static double Norm(ReadOnlySpan<double> values)
    {
        var norm = Math.Sqrt(Spans.Dot(values, values));
        if (norm is > 1e-140 and < 1e140)
        {
            return norm;
        }

        var (largest, sum) = (Spans.LargestSize(values), 0.0);
        foreach (var value in values)
        {
            sum += value / largest * (value / largest);
        }

        return largest == 0 ? 0 : largest * Math.Sqrt(sum);
    }

    private static double MedianDeviation(ReadOnlySpan<double> values, double center, bool skipZeros)
    {
        Span<double> deviations = values.Length <= StackLimit
            ? stackalloc double[values.Length]
            : LongArrays.Unset<double>(values.Length);
        var count = 0;
        foreach (var value in values)
        {
            deviations[count] = Math.Abs(value - center);
            count += skipZeros && value == center ? 0 : 1;
        }

        return count == 0 && skipZeros ? 0 : MedianInPlace(deviations[..count]) / NormalQuartile;
    }

    /// <summary>The median, found by reordering the values. Math.NET's takes only whole arrays.</summary>
    public static double MedianInPlace(Span<double> values)
    {
        var middle = values.Length / 2;
        Selection.Place(values, [middle]);
        return values.IsEmpty
            ? double.NaN
            : values.Length % 2 == 1 ? values[middle] : (Spans.Max(values[..middle]) + values[middle]) / 2;
    }
}

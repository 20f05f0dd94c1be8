namespace Disparity.Studies;

/// <summary>
/// The mean and standard deviation of a simulated sample, with their Monte Carlo errors. NaN where there are too few values.
/// </summary>
internal readonly record struct Moments(int Count, double Mean, double StdDev, double Skewness, double Kurtosis)
{
    public double MeanError => StdDev / Math.Sqrt(Count);

    /// <summary>By the delta method. It uses the sample's kurtosis, since robust estimates often have heavy tails.</summary>
    public double StdDevError => StdDev == 0 ? 0 : StdDev * Math.Sqrt((Kurtosis - (Count - 3.0) / (Count - 1)) / (4 * Count));

    public static Moments Of(IReadOnlyList<double> values)
    {
        var (count, mean) = (values.Count, values.Sum() / values.Count);
        var spread = count < 2 ? double.NaN : Statistics.StandardDeviation([.. values]);
        var (second, third, fourth) = (0.0, 0.0, 0.0);
        foreach (var value in values)
        {
            var z = (value - mean) / spread;
            (second, third, fourth) = (second + z * z / count, third + z * z * z / count, fourth + z * z * z * z / count);
        }

        return new(count, mean, spread, third / Math.Pow(second, 1.5), fourth / (second * second));
    }
}

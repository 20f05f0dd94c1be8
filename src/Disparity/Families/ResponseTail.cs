namespace Disparity;

/// <summary>How far one response lies in the tail of its fitted distribution, as normal scores.</summary>
/// <param name="Score">The residual for plots: standard normal under the model, as nearly as a discrete response allows.</param>
/// <param name="Evidence">
/// The size of the score for tests. For a discrete response it counts the observed value in the tail, so it is smaller.
/// </param>
internal readonly record struct ResponseTail(double Score, double Evidence)
{
    // Below this tail, or beyond this score, the normal distribution function underflows.
    private const double SmallestTail = 1e-300;
    private const double LargestScore = 37;

    /// <summary>The tail of a normal response that lies so many standard deviations from its mean.</summary>
    public static ResponseTail Normal(double score) => new(score, Math.Abs(score));

    /// <summary>The tail of a level among some: the chance of one that is no more likely.</summary>
    public static ResponseTail Categorical(ReadOnlySpan<double> probabilities, int level, double logDensity)
    {
        var mass = probabilities[level];
        var tail = 0.0;
        foreach (var other in probabilities)
        {
            tail += other <= mass ? other : 0;
        }

        tail = Math.Min(1, tail);
        return new(UpperScore(tail - mass / 2, logDensity), UpperScore(tail / 2, logDensity));
    }

    /// <summary>The normal score with this upper tail. Where the tail underflows, the log density still orders the rows.</summary>
    public static double UpperScore(double tail, double logDensity) => tail > SmallestTail
        ? -Special.NormalQuantile(Math.Min(tail, 1 - 1e-16))
        : Math.Sqrt(Math.Max(-2 * logDensity, LargestScore * LargestScore));
}

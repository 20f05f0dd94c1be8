namespace Disparity;

/// <summary>
/// Weights for counts among which a known share are false zeros: a zero keeps the chance that it is a true one. Dropping only
/// the zeros that stand out would keep the false ones where the mean is low, and steepen the slopes.
/// </summary>
/// <param name="share">The share of the rows that are false zeros.</param>
/// <param name="counts">The responses.</param>
/// <param name="others">The rule for the other rows.</param>
internal sealed class StrayZeros(double share, double[] counts, IWeighting others) : IWeighting
{
    public double Share => share;

    public double NormalVariance => 1;

    public void Compute(ReadOnlySpan<double> residuals, double scale, Span<double> weights)
    {
        others.Compute(residuals, scale, weights);
        for (var row = 0; row < counts.Length; row++)
        {
            if (counts[row] == 0)
            {
                // The score of a zero is the normal quantile of half its probability.
                var chance = (1 - share) * Math.Min(1, 2 * Special.NormalCdf(residuals[row] / scale));
                weights[row] = chance / (chance + share);
            }
        }
    }
}

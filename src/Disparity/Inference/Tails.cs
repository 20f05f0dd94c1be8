namespace Disparity;

/// <summary>
/// Tail probabilities in bounded time. The exact series take ever longer as a distribution nears the normal, where a saddlepoint
/// takes over.
/// </summary>
internal static class Tails
{
    // The saddlepoint's relative error is about the inverse of this.
    private const double NearlyNormal = 1e4;

    /// <summary>P(Y ≤ y).</summary>
    public static double AtMost(UnivariateDistribution distribution, in Site site, double y) =>
        UsesSaddlepoint(distribution, site, y) ? Special.NormalCdf(Score(distribution, site, y)) : distribution.Cdf(site, y);

    /// <summary>P(Y &gt; y).</summary>
    public static double Above(UnivariateDistribution distribution, in Site site, double y) =>
        UsesSaddlepoint(distribution, site, y) ? Special.NormalCdf(-Score(distribution, site, y)) : distribution.Survival(site, y);

    /// <summary>P(Y ≤ y) for counts whose normal scores spread more widely than the model's, by some factor.</summary>
    public static double AtMost(UnivariateDistribution distribution, in Site site, double y, double overdispersion) =>
        overdispersion == 1 || y < 0 || (distribution is BinomialDistribution && y >= site.Trials)
            ? AtMost(distribution, site, y)
            : Special.NormalCdf(Score(distribution, site, y) / overdispersion);

    private static double Score(UnivariateDistribution distribution, in Site site, double y) =>
        NormalScores.Of(distribution, site, distribution.IsContinuous[0] ? y : y + 0.5);

    private static bool UsesSaddlepoint(UnivariateDistribution distribution, in Site site, double y) => y > 0 && distribution switch
    {
        BinomialDistribution => y < site.Trials && distribution.Variance(site) > NearlyNormal,
        PoissonDistribution => distribution.Mean(site) > NearlyNormal,
        NegativeBinomialDistribution => Math.Min(distribution.Mean(site), Math.Exp(-2 * site.Eta[1])) > NearlyNormal,
        GammaDistribution => Math.Exp(-2 * site.Eta[1]) > NearlyNormal,
        _ => false,
    };
}

namespace Disparity;

/// <summary>
/// Residuals that are close to standard normal in every family: the normal quantile of a response's mid-probability, by
/// Barndorff-Nielsen's saddlepoint formula r* = r + log(u/r)/r. A count of a billion costs no more than any other.
/// </summary>
internal static class NormalScores
{
    public static double Of(ResponseDistribution distribution, in Site site, double y)
    {
        var score = distribution switch
        {
            BinomialDistribution binomial => OfBinomial(y, site.Trials, binomial.Probability(site.Eta[0]), binomial.Probability(-site.Eta[0])),
            PoissonDistribution => OfPoisson(y, Math.Exp(site.Eta[0])),
            NegativeBinomialDistribution => OfNegativeBinomial(y, Math.Exp(site.Eta[0]), Math.Exp(Math.Min(-2 * site.Eta[1], 100))),
            _ => OfGamma(y / Math.Exp(site.Eta[0]), Math.Exp(-2 * site.Eta[1])),
        };

        // Only a mean that overflows gives no number, and any response is far below that.
        return double.IsNaN(score) ? -1e100 : Math.Clamp(score, -1e100, 1e100);
    }

    private static double OfPoisson(double y, double mean) =>
        y == 0 ? AtEdge(-mean) : OnLattice(y * Math.Log(y / mean) - (y - mean), y, mean, y);

    private static double OfBinomial(double y, double trials, double p, double q)
    {
        var failures = trials - y;
        return y == 0 ? AtEdge(trials * Math.Log(q))
            : failures == 0 ? -AtEdge(trials * Math.Log(p))
            : OnLattice(
                y * Math.Log(y / (trials * p)) + failures * Math.Log(failures / (trials * q)), y * q, failures * p, y * failures / trials);
    }

    private static double OfNegativeBinomial(double y, double mean, double size) => y == 0
        ? AtEdge(-size * Special.Log1P(mean / size))
        : OnLattice(
            y * Math.Log(y / mean) - (y + size) * Special.Log1P((y - mean) / (mean + size)),
            y * (mean + size), mean * (y + size), y + y * y / size);

    private static double OfGamma(double ratio, double shape) => Corrected(shape * (ratio - 1 - Math.Log(ratio)), Math.Sqrt(shape) * (ratio - 1));

    /// <summary>The lowest value, with a given log probability, whose mid-probability is half of that.</summary>
    private static double AtEdge(double logProbability) =>
        logProbability > -500 ? Special.NormalQuantile(Math.Exp(logProbability) / 2) : -Math.Sqrt(-2 * logProbability - 6.7);

    /// <summary>On a lattice, u has 2 tanh(θ/2) for the gap θ = log(observed/fitted) in the natural parameter.</summary>
    private static double OnLattice(double halfDeviance, double observed, double fitted, double variance) =>
        Corrected(halfDeviance, 2 * (observed - fitted) / (observed + fitted) * Math.Sqrt(variance));

    private static double Corrected(double halfDeviance, double u)
    {
        var r = Math.CopySign(Math.Sqrt(2 * Math.Max(halfDeviance, 0)), u);
        return Math.Abs(r) is > 1e-3 and < 1e6 && u != 0 ? r + Math.Log(u / r) / r : r;
    }
}

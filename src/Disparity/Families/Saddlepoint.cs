namespace Disparity;

/// <summary>
/// The normal quantile of a response's mid-probability, by Barndorff-Nielsen's formula r* = r + log(u/r)/r.
/// A count of a billion costs no more than any other.
/// </summary>
internal static class Saddlepoint
{
    /// <summary>The lowest value, with a given log probability, whose mid-probability is half of that.</summary>
    public static double AtEdge(double logProbability) => logProbability > -500
        ? Special.NormalQuantile(Math.Exp(logProbability) / 2)
        : -Math.Sqrt(-2 * logProbability - 6.7);

    /// <summary>On a lattice, u has 2 tanh(θ/2) for the gap θ = log(observed/fitted) in the natural parameter.</summary>
    public static double OnLattice(double halfDeviance, double observed, double fitted, double variance) =>
        Score(halfDeviance, 2 * (observed - fitted) / (observed + fitted) * Math.Sqrt(variance));

    /// <summary>The score from half the deviance and the standardized gap u in the natural parameter.</summary>
    public static double Score(double halfDeviance, double u)
    {
        var r = Math.CopySign(Math.Sqrt(2 * Math.Max(halfDeviance, 0)), u);
        return Math.Abs(r) is > 1e-3 and < 1e6 && u != 0 ? r + Math.Log(u / r) / r : r;
    }
}

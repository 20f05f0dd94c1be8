using MathNet.Numerics;

namespace Disparity;

/// <summary>
/// The t and F distributions, which are the normal and chi-squared ones at infinite degrees of freedom. Accurate far into the tails.
/// </summary>
internal static class Reference
{
    // Beyond this the incomplete beta function loses more digits than the limiting distribution is off by.
    private const double NearlyInfinite = 1e7;

    // In the log of a quantile. The error that a step of Newton's method leaves is about its square.
    private const double LastStep = 1e-7;

    /// <summary>P(|T| ≥ |t|).</summary>
    public static double TwoSidedP(double t, double freedom) =>
        freedom > NearlyInfinite ? SpecialFunctions.Erfc(Math.Abs(t) / Constants.Sqrt2) : UpperP(t * t, 1, freedom);

    /// <summary>The t for which P(|T| ≥ t) is <paramref name="probability"/>.</summary>
    public static double Critical(double probability, double freedom) =>
        freedom > NearlyInfinite ? -Special.NormalQuantile(probability / 2) : Math.Sqrt(UpperQuantile(probability, 1, freedom));

    /// <summary>The upper tail of a statistic on the chi-squared scale, which is <paramref name="count"/> times an F.</summary>
    public static double UpperP(double statistic, int count, double freedom) =>
        double.IsNaN(statistic) || count == 0 ? double.NaN
        : statistic <= 0 ? 1
        : statistic > 1e300 ? 0
        : freedom > NearlyInfinite ? IncompleteGamma.Upper(count / 2.0, statistic / 2)
        : statistic < 1e-4 ? 1 - SpecialFunctions.BetaRegularized(count / 2.0, freedom / 2, statistic / (freedom + statistic))
        : SpecialFunctions.BetaRegularized(freedom / 2, count / 2.0, freedom / (freedom + statistic));

    /// <summary>The inverse of <see cref="UpperP"/>.</summary>
    public static double UpperQuantile(double probability, int count, double freedom)
    {
        if (freedom > NearlyInfinite && count > 0 && probability is > 0 and < 1)
        {
            return 2 * IncompleteGamma.Quantile(count / 2.0, probability, isUpper: true);
        }

        // Math.NET's inverses fail in the far tails that familywise cutoffs need. In the logs of both the statistic and
        // its tail, Newton's method takes a few steps, and a bracket stands by for where that tail underflows.
        var below = -100.0;
        var above = 700.0;
        var log = Math.Log(Math.Max(1, count - 2 * Math.Log(probability)));
        while (above - below > 1e-12)
        {
            var statistic = Math.Exp(log);
            var tail = UpperP(statistic, count, freedom);
            below = tail > probability ? log : below;
            above = tail > probability ? above : log;
            var step = tail > 0 ? Math.Log(tail / probability) * tail / DensityOfLog(statistic, count, freedom) : double.NaN;
            if (Math.Abs(step) < LastStep)
            {
                return Math.Exp(log + step);
            }

            log = log + step > below && log + step < above ? log + step : (below + above) / 2;
        }

        return Math.Exp(log);
    }

    /// <summary>The density of the log of such a statistic.</summary>
    private static double DensityOfLog(double statistic, int count, double freedom) => Math.Exp(
        -count / 2.0 * Special.Log1P(freedom / statistic) - freedom / 2 * Special.Log1P(statistic / freedom)
        + Special.LogGamma((count + freedom) / 2) - Special.LogGamma(count / 2.0) - Special.LogGamma(freedom / 2));
}

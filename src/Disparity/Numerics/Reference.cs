using MathNet.Numerics;

namespace Disparity;

/// <summary>
/// The t and F distributions, which are the normal and chi-squared ones at infinite degrees of freedom. Accurate far into the tails.
/// </summary>
internal static class Reference
{
    // Beyond this the incomplete beta function loses more digits than the limiting distribution is off by.
    private const double NearlyInfinite = 1e7;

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

        // Bisection of the logarithm: Math.NET's inverses fail in the far tails that familywise cutoffs need.
        var (below, above) = (-100.0, 700.0);
        while (above - below > 1e-12)
        {
            var middle = (below + above) / 2;
            (below, above) = UpperP(Math.Exp(middle), count, freedom) > probability ? (middle, above) : (below, middle);
        }

        return Math.Exp((below + above) / 2);
    }
}

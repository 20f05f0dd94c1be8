namespace Disparity;

/// <summary>
/// Finds a quantile of a response's distribution averaged over some scenarios. The normal score of that distribution is
/// nearly a straight line, so a few secant steps do; a bracket takes over where it is not.
/// </summary>
internal static class MixtureQuantile
{
    // A measurement's quantile is good to this many standard deviations.
    private const double Tolerance = 1e-4;

    private const int SecantSteps = 8;

    // Enough to halve a bracket from the largest double down to one count.
    private const int MaxSteps = 1200;

    /// <param name="margin">The distribution, whose moments at the site give the first guess.</param>
    /// <param name="site">The site at the center of the scenarios.</param>
    /// <param name="atMost">The mixture's distribution function.</param>
    /// <param name="probability">The probability to reach.</param>
    /// <param name="hasPointMass">Whether a measurement may be exactly zero.</param>
    public static double Of(
        IMargin margin, in Site site, Func<double, double> atMost, double probability, bool hasPointMass)
    {
        if (hasPointMass && atMost(0) >= probability && atMost(-double.Epsilon) < probability)
        {
            return 0;
        }

        // The search runs over the counts, or over a measurement on a scale without bounds.
        var support = margin.Support;
        var isCount = !support.IsContinuous;
        var target = Special.NormalQuantile(probability);
        var (center, slope) = CenterAndSpread(margin, site);
        var next = center + slope * target;
        if (!double.IsFinite(next))
        {
            return center + slope;
        }

        var below = isCount ? support.Least - 1 : double.NegativeInfinity;
        var above = isCount ? support.Most(site) : double.PositiveInfinity;
        var reach = isCount ? Math.Max(1, slope) : Math.Max(slope, double.Epsilon);
        var previous = (Point: double.NaN, Gap: double.NaN);
        for (var step = 0; step < MaxSteps; step++)
        {
            var point = isCount ? Math.Min(Math.Max(Math.Ceiling(next), below + 1), above - 1) : next;
            if (!(point > below && point < above))
            {
                break;
            }

            var mass = atMost(isCount ? point : support.Bounded(point));
            var gap = Special.NormalQuantile(Math.Clamp(mass, 0, 1)) - target;
            below = mass >= probability ? below : point;
            above = mass >= probability ? point : above;
            if ((point - previous.Point) / (gap - previous.Gap) is > 0 and < double.PositiveInfinity and var secant)
            {
                slope = secant;
            }

            previous = (point, gap);
            next = point - gap * slope;
            if (!isCount && Math.Abs(gap) < Tolerance)
            {
                return support.Bounded(Math.Clamp(next, below, above));
            }

            if (step >= SecantSteps || !double.IsFinite(next) || !(isCount || (next > below && next < above)))
            {
                // The steps outward grow ever faster, since under separation the quantile is beyond any number.
                next = double.IsFinite(
                    above - below) ? (below + above) / 2 : mass >= probability ? point - reach : point + reach;
                reach = Math.ScaleB(reach, step + 1);
            }
        }

        return isCount ? above : support.Bounded(above);
    }

    private static (double Center, double Spread) CenterAndSpread(IMargin margin, in Site site)
    {
        var support = margin.Support;
        var mean = margin.Mean(site);
        var spread = Math.Sqrt(margin.Variance(site));
        if (!support.IsContinuous || !support.IsBoundedBelow)
        {
            return (support.IsContinuous ? mean : mean - 0.5, spread);
        }

        // The log scale of a lognormal distribution with these moments.
        var relative = spread * support.UnboundedSlope(mean);
        return (support.Unbounded(mean), Math.Sqrt(Special.Log1P(relative * relative)));
    }
}

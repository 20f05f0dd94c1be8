namespace Disparity;

/// <summary>
/// Two-sided t quantiles for a fit's estimands. Without clusters or the like all share one, which is found once.
/// </summary>
internal sealed class CriticalValues(RegressionFit fit, double probability)
{
    private readonly double common = Reference.Critical(probability, fit.DegreesOfFreedom);

    public double Of(Estimand estimand) =>
        fit.Solution.ScoreVariance is null ? common : Reference.Critical(probability, fit.FreedomOf(estimand));
}

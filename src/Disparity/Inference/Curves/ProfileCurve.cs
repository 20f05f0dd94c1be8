using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>A fit's objective as one coefficient is held at each of some values and the others are refitted.</summary>
/// <param name="Values">The values of the coefficient.</param>
/// <param name="Statistics">The disparity-difference statistic at each; negative where another minimum is lower than the fit's.</param>
/// <param name="Wald">The parabola that the standard error implies.</param>
/// <param name="Threshold">The statistic at the ends of a confidence interval of the fit's level.</param>
internal sealed record ProfileCurve(double[] Values, double[] Statistics, double[] Wald, double Threshold)
{
    private const double StdErrors = 4;

    public static ProfileCurve Of(RegressionFit fit, string term, double? from, double? to, int points, CancellationToken cancellationToken)
    {
        fit = fit.WithListedLevels("A profile");
        var index = CoefficientTable.IndexOf(term, fit.TermNames);
        var (map, coefficient) = (fit.Maps[index], fit.Coefficients.Concat(fit.LogScale).ElementAt(index));
        if (coefficient.IsAliased)
        {
            throw Refusal.Of($"'{term}' is aliased, so the objective does not depend on it. Profile another term.");
        }

        var rise = new ObjectiveRise(fit, cancellationToken);
        var (estimate, error) = (coefficient.Estimate, coefficient.StdError);
        if (!double.IsFinite(error))
        {
            throw Refusal.Of($"'{term}' has no standard error, so it has no profile. See the fit's warnings, and simplify the model.");
        }

        var values = Grid.Between(from ?? estimate - StdErrors * error, to ?? estimate + StdErrors * error, points);
        var (statistics, expected) = (new double[points], rise.Expected(Hypothesis.Zero([map], fit.Model.Dimension)));

        // Each side is walked outward, so that every minimization can start from its neighbor's.
        var firstAbove = values.Count(value => value < estimate);
        foreach (var side in new[] { Enumerable.Range(0, firstAbove).Reverse(), Enumerable.Range(firstAbove, points - firstAbove) })
        {
            Minimum? previous = null;
            foreach (var i in side)
            {
                previous = rise.Under(Hypothesis.Equal(map, values[i], fit.Model.Dimension), previous?.Theta);
                statistics[i] = rise.To(previous) / expected;
            }
        }

        var threshold = Reference.UpperQuantile(1 - fit.Options.Level, 1, fit.DegreesOfFreedom);
        return new(values, statistics, Array.ConvertAll(values, value => Math.Pow((value - estimate) / error, 2)), threshold);
    }

    public DataFrame ToDataFrame() =>
        Tables.Of(Tables.Numbers("value", Values), Tables.Numbers("statistic", Statistics), Tables.Numbers("wald", Wald));
}

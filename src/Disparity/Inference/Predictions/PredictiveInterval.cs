namespace Disparity;

/// <summary>
/// The interval for a new response, which allows for its own variation and for the error of the estimates.
/// </summary>
/// <param name="model">The model at the rows to predict.</param>
/// <param name="covariance">The covariance of its linear predictors.</param>
/// <param name="level">The chance that the interval covers the response; for counts, the least chance.</param>
/// <param name="critical">The fit's t quantile for that level.</param>
/// <param name="fit">The fit.</param>
internal sealed class PredictiveInterval(
    Model model, PredictorCovariance covariance, double level, double critical, RegressionFit fit)
{
    private const int BlockRows = 256;

    // Few scenarios are enough while the error of the mean is below this share of the response's own spread.
    private const double SmallError = 0.4;

    // Below this share, and this standard error of the log scale and the zeros, only the errors' variances matter.
    private const double TinyError = 0.15;

    private readonly ErrorTails? tails = fit.Solution.Tails?.Value;
    private readonly (double Lower, double Upper) ends = EndsOf(fit.Solution, level);
    private readonly double[][] axes = Scenarios.Axes(model.Predictors.Count);
    private readonly double[][] few = Scenarios.LatinHypercube(model.Predictors.Count, 12);
    private readonly double[][] many = Scenarios.LatinHypercube(model.Predictors.Count, 100);

    /// <summary>Replaces the confidence intervals with prediction intervals, in the rows that have an estimate.</summary>
    public void Fill(Sites sites, PredictedSeries[] series, CancellationToken cancellationToken)
    {
        if (model.Distribution.IsQuasi)
        {
            throw Refusal.Of(
                $"Under ml the poisson family models only the mean of amounts, so there is no prediction interval. "
                + $"Use the default method, or the gamma family, with the zeros option if some amounts are 0.");
        }

        if (!fit.IsExact)
        {
            Workers.Run((model.Rows + BlockRows - 1) / BlockRows, null, FillBlock, null, cancellationToken);
        }

        void FillBlock(int block)
        {
            var scenarios = new Scenarios(model, covariance);
            for (var row = block * BlockRows; row < Math.Min(model.Rows, (block + 1) * BlockRows); row++)
            {
                cancellationToken.ThrowIfStopped();
                for (var j = 0; j < series.Length && !double.IsNaN(series[j].Estimate[row]); j++)
                {
                    (series[j].Lower[row], series[j].Upper[row]) = Interval(sites[row], row, j, series[j], scenarios);
                }
            }
        }
    }

    /// <summary>
    /// The scores between which a new error lies. They take the residuals' degrees of freedom, since few clusters leave the
    /// mean in doubt far more than the spread of the rows.
    /// </summary>
    private static (double Lower, double Upper) EndsOf(Solution solution, double level)
    {
        if (solution.Tails?.Value is { } tails)
        {
            var normal = Reference.Critical(1 - level, double.PositiveInfinity);
            return (tails.ScoreAt(-normal), tails.ScoreAt(normal));
        }

        var critical = Reference.Critical(1 - level, solution.DegreesOfFreedom);
        return (-critical, critical);
    }

    private (double Lower, double Upper) Interval(
        in Site site, int row, int component, PredictedSeries means, Scenarios scenarios)
    {
        if (model.Distribution.HasNormalErrors)
        {
            var error = critical * means.StdError[row];
            var scale = Math.Exp(site.Eta[^1]);
            var middle = tails?.ScoreAt(0) ?? 0;
            var center = means.Estimate[row] + middle * scale;
            var below = double.Hypot(error, (middle - ends.Lower) * scale);
            var above = double.Hypot(error, (ends.Upper - middle) * scale);
            return (center - below, center + above);
        }

        if (double.IsNaN(site.Trials) || model.Distribution.Margin(component) is not { } margin)
        {
            return (double.NaN, double.NaN);
        }

        scenarios.MoveTo(site, row, Normals(row, means.StdError[row] * site.Trials / Math.Sqrt(margin.Variance(site))));
        Func<double, double> atMost = y => scenarios.AtMost(margin, y);
        var hasPointMass = model.Distribution.HasPointMass;
        return (
            MixtureQuantile.Of(margin, site, atMost, Chance(ends.Lower, (1 - level) / 2), hasPointMass) / site.Trials,
            MixtureQuantile.Of(margin, site, atMost, Chance(ends.Upper, (1 + level) / 2), hasPointMass) / site.Trials);

        double Chance(double score, double nominal) =>
            tails is null ? nominal : Math.Clamp(Special.NormalCdf(score), 1e-15, 1 - 1e-15);
    }

    /// <summary>
    /// The fewest scenarios that will do, given the error of the mean as a share of the response's spread.
    /// </summary>
    private double[][] Normals(int row, double relativeError)
    {
        var isTiny = relativeError < TinyError;
        var isSmall = relativeError < SmallError;
        for (var k = 0; k < model.Predictors.Count; k++)
        {
            var role = model.Predictors[k].Parameter.Role;
            if (role == ParameterRole.Constant)
            {
                // Its error has no unit to be judged in, but shrinks with that of the mean.
                isSmall &= relativeError < TinyError;
            }
            else if (role != ParameterRole.Mean)
            {
                isTiny &= covariance[row, k, k] < TinyError * TinyError;
            }
            else if (k == 0 && !model.Distribution.IsContinuous[0])
            {
                // A rare count's mean can be in great doubt while its error is small.
                isSmall &= covariance[row, 0, 0] < 1;
            }
        }

        return !isSmall ? many : isTiny && axes[0].Length <= few[0].Length ? axes : few;
    }
}

namespace Disparity;

/// <summary>
/// What the errors of absorbed effects add to a weighted sum of linear predictors. They are independent of the slopes,
/// and take the place of the intercept's error. For a single row this is the variance that a prediction has.
/// </summary>
internal sealed class LevelErrors
{
    private readonly IReadOnlyList<FactorEffects> factors;

    // The variance of the common mean, which every factor's effects hold but which counts once.
    private readonly double common;

    // What correlated rows add to that variance, since the levels' own take the rows as independent.
    private readonly double excess;

    public LevelErrors(RegressionFit fit)
    {
        factors = fit.Model.Levels!.Factors;
        common = 1 / factors[0].Variances.Sum(variance => 1 / variance);
        var ofIntercept = Math.Pow(fit.Model.Mean.Z[0, 0], 2) * fit.Solution.Covariance![0, 0];
        excess = fit.Solution.ScoreVariance is not null && ofIntercept > common ? ofIntercept - common : 0;
    }

    /// <summary>Room for a sum's derivatives in each factor's effects.</summary>
    public double[][] NewGradient() => [.. factors.Select(factor => new double[factor.Effects.Length])];

    /// <summary>Adds some rows, each with the sum's derivative in its linear predictor.</summary>
    public void Add(Design design, double[] derivatives, double[][] gradient)
    {
        foreach (var (factor, sums) in factors.Zip(gradient))
        {
            foreach (var (row, code) in design.AbsorbedCodes[factor.Index].Index().Where(each => !double.IsNaN(each.Item)))
            {
                sums[(int)code] += derivatives[row];
            }
        }
    }

    /// <summary>The <see cref="Estimand.Loadings"/> of a sum with this gradient.</summary>
    public double[] Loadings(double[][] gradient)
    {
        var total = Spans.Sum(gradient[0]);
        List<double> loadings = [total * Math.Sqrt(excess)];
        loadings.AddRange(gradient[0].Zip(factors[0].Variances, (slope, variance) => slope * Math.Sqrt(variance)));
        foreach (var (factor, slopes) in factors.Zip(gradient).Skip(1))
        {
            // A later factor adds only as far as the sum weights its levels otherwise than the common mean does.
            var errors = factor.Variances.Select(variance => Math.Sqrt(variance + common));
            loadings.AddRange(slopes.Zip(errors, (slope, error) => error > 0 ? slope * error - total * common / error : 0));
        }

        return [.. loadings];
    }
}

namespace Disparity;

/// <summary>
/// The default method: the weighted-likelihood form of the disparity equations (Markatou, Basu and Lindsay 1998), solved from
/// several robust starts, with the roots judged by how well each explains all the rows. See docs/default-estimator.md.
/// </summary>
internal sealed class WeightedEstimator : Estimator
{
    /// <summary>The sample on which large data have their roots compared; null for small data.</summary>
    public static int[]? ComparisonRows(Matrix z)
    {
        var count = Math.Max(2000, 50 * z.Columns);
        return z.Rows > count ? SpanningSample.Rows(z, count) : null;
    }

    public override Solution Fit(Model model, FitOptions options, CancellationToken cancellationToken)
    {
        if (!IsWeightedAvailable(model))
        {
            throw Refusal.Of(
                $"The weighted method is for the gaussian, binomial, poisson, "
                + $"negative-binomial and gamma families without a scale formula. Leave the method out to get the default for this model.");
        }

        // Where A(δ) rises at least as fast as δ, no row is discounted.
        if (!options.Disparity.IgnoresFarOutliers)
        {
            return new MaximumLikelihoodEstimator().Fit(model, options, cancellationToken);
        }

        return LinearProblem.Covers(model)
            ? new WeightedLinearFit(model, options.Disparity, cancellationToken).Solve()
            : new WeightedGeneralizedFit(model, options.Disparity, cancellationToken).Solve();
    }
}

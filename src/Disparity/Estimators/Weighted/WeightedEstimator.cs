namespace Disparity;

/// <summary>
/// The default method: the weighted-likelihood form of the disparity equations (Markatou, Basu and Lindsay 1998), solved from
/// several robust starts, with the roots judged by how well each explains all the rows. See docs/default-estimator.md.
/// </summary>
internal sealed class WeightedEstimator : Estimator
{
    /// <summary>Larger data have their roots compared on a sample of this many rows, and only the best is followed on all of them.</summary>
    public static int ComparisonRows(int coefficients) => Math.Max(2000, 50 * coefficients);

    public override Solution Fit(Model model, FitOptions options, CancellationToken cancellationToken)
    {
        if (!IsWeightedAvailable(model))
        {
            throw Refusal.Of($"The weighted method is for the gaussian, binomial, poisson, negative-binomial and gamma families without a scale formula. Leave the method out to get the default for this model.");
        }

        return LinearProblem.Covers(model)
            ? new WeightedLinearFit(model, options.Disparity, cancellationToken).Solve()
            : new WeightedGeneralizedFit(model, options.Disparity, cancellationToken).Solve();
    }
}

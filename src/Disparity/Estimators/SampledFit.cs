namespace Disparity;

/// <summary>
/// Fits a sample whose rows had unequal chances. Outliers are judged without the sampling weights, since a row is no
/// sounder for standing for many. The final equations are then solved with both kinds of weight.
/// </summary>
internal static class SampledFit
{
    /// <summary>The solution by the options' method, with the sampling weights if there are any.</summary>
    public static Solution Solve(Model model, FitOptions options, CancellationToken cancellationToken)
    {
        var plain = Estimator.For(options.Method!.Value).Fit(model, options, cancellationToken);
        if (model.Frame.Sampling.Weights is not { } sampling || plain.IsExact)
        {
            return plain;
        }

        // Weighting by a spread that was found would change what the estimate is of.
        model = model.WithSpread(null);
        var weights = LikelihoodObjective.Combine(plain.RowWeights, sampling);
        var weighted = MaximumLikelihoodEstimator.Maximize(model, plain.Theta, weights, cancellationToken);
        var theta = weighted.Theta;
        if (model.Scale is { } scale && model.Distribution.IsContinuous[0])
        {
            // The method's own correction of the scale, for degrees of freedom and for its weights, carries over.
            var raw = MaximumLikelihoodEstimator.Maximize(
                plain.Model ?? model, plain.Theta, plain.RowWeights, cancellationToken);
            for (var j = scale.First; j < scale.First + scale.Count; j++)
            {
                theta[j] += plain.Theta[j] - raw.Theta[j];
            }
        }

        return weighted with
        {
            Converged = plain.Converged && weighted.Converged,
            RowWeights = plain.RowWeights,
            DegreesOfFreedom = plain.DegreesOfFreedom,
            Wider = plain.Wider,
            Doubt = plain.Doubt,
            Warnings = plain.Warnings,
            CreateEquations = () =>
                plain.CreateEquations?.Invoke().Reweighted(model, theta, sampling) ?? new(model, theta, weights),
        };
    }
}

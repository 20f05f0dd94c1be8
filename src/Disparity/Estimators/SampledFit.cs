namespace Disparity;

/// <summary>Maximum likelihood for a sample whose rows had unequal chances.</summary>
internal static class SampledFit
{
    /// <summary>Solves the equations with the sampling weights, from the solution without them.</summary>
    public static Solution Solve(Model model, Solution plain, double[] sampling, CancellationToken cancellationToken)
    {
        var weighted = MaximumLikelihoodEstimator.Maximize(model, plain.Theta, sampling, cancellationToken);
        var theta = weighted.Theta;
        if (model.Scale is { } scale && model.Distribution.IsContinuous[0])
        {
            // The correction of the scale for degrees of freedom carries over.
            var raw = MaximumLikelihoodEstimator.Maximize(model, plain.Theta, null, cancellationToken);
            for (var j = scale.First; j < scale.First + scale.Count; j++)
            {
                theta[j] += plain.Theta[j] - raw.Theta[j];
            }
        }

        return weighted with
        {
            Converged = plain.Converged && weighted.Converged,
            RowWeights = null,
            DegreesOfFreedom = plain.DegreesOfFreedom,
            Warnings = plain.Warnings,
            CreateEquations = () => new(model, theta, sampling),
        };
    }
}

namespace Disparity;

/// <summary>Maximum likelihood for any model.</summary>
internal sealed class MaximumLikelihoodEstimator : Estimator
{
    /// <summary>Maximizes the likelihood, with optional weights on the rows, from a given θ.</summary>
    public static Solution Maximize(Model model, double[] start, double[]? rowWeights, CancellationToken cancellationToken)
    {
        if (start.Contains(double.NegativeInfinity))
        {
            return new(start) { Covariance = new(start.Length, start.Length), Warnings = [LinearProblem.ExactFitWarning()] };
        }

        var minimum = Newton.Minimize(new LikelihoodObjective(model, rowWeights), start, null, cancellationToken);
        return double.IsFinite(minimum.Value)
            ? new(minimum.Theta, minimum.Converged) { RowWeights = rowWeights, CreateObjective = () => new LikelihoodObjective(model, rowWeights) }
            : throw Refusal.Of($"The likelihood is zero or undefined at the starting values. Check the data for extreme values; for a model of your own, check the function and its starting values.");
    }

    public override Solution Fit(Model model, FitOptions options, CancellationToken cancellationToken) => LinearProblem.Covers(model)
        ? new LinearProblem(model, Method.MaximumLikelihood).FitKept(null)
        : Maximize(model, model.Distribution.Start(model, false, cancellationToken), null, cancellationToken);
}

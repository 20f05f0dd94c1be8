namespace Disparity;

/// <summary>Maximum likelihood for any model.</summary>
internal sealed class MaximumLikelihoodEstimator : Estimator
{
    /// <summary>Maximizes the likelihood, with optional weights on the rows, from a given θ.</summary>
    public static Solution Maximize(Model model, double[] start, double[]? rowWeights, CancellationToken cancellationToken)
    {
        if (start.Contains(double.NegativeInfinity))
        {
            return LinearProblem.Exact(start);
        }

        var minimum = Newton.Minimize(new LikelihoodObjective(model, rowWeights), start, null, cancellationToken);
        IObjective CreateObjective() => new LikelihoodObjective(model, rowWeights);
        return double.IsFinite(minimum.Value)
            ? new(minimum.Theta, minimum.Converged) { RowWeights = rowWeights, CreateObjective = CreateObjective }
            : throw Refusal.Of(
                $"The likelihood is zero or undefined at the starting values. "
                + $"Check the data for extreme values; for a model of your own, check the function and its starting values.");
    }

    public override Solution Fit(Model model, FitOptions options, CancellationToken cancellationToken)
    {
        if (model.Frame.Absorbed is not null)
        {
            return AbsorbedFit.Maximize(model, ChosenErrors.KindOf(model, options) == StandardErrors.Sandwich, cancellationToken);
        }

        var solution = LinearProblem.Covers(model)
            ? new LinearProblem(model, Method.MaximumLikelihood).FitKept(null)
            : Maximize(model, model.Start(false, cancellationToken), null, cancellationToken);
        if (solution.IsExact)
        {
            return solution;
        }

        var theta = solution.Theta;
        CurveMinimum.Require(model, theta);
        solution = solution with { CreateEquations = () => new(model, theta) };
        solution = solution.Covariance is null ? ClassicalErrors.Apply(model, solution) : solution;
        return model.Frame.Sampling.Weights is { } sampling
            ? SampledFit.Solve(model, solution, sampling, cancellationToken)
            : solution;
    }
}

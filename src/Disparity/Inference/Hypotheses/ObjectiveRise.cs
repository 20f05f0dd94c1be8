namespace Disparity;

/// <summary>
/// How far a fit's objective rises under a hypothesis, on the chi-squared scale. The density or robustness weights stay those of the
/// fit.
/// </summary>
internal sealed class ObjectiveRise
{
    private readonly RegressionFit fit;
    private readonly IObjective objective;
    private readonly double[]? metric;
    private readonly Minimum lowest;
    private readonly Matrix? inverseCurvature;
    private readonly double? squaresWeight;
    private readonly CancellationToken cancellationToken;

    public ObjectiveRise(RegressionFit fit, CancellationToken cancellationToken)
    {
        (this.fit, this.cancellationToken) = (fit, cancellationToken);
        objective = ObjectiveOf(fit) ?? throw (fit.IsExact
            ? Refusal.Of($"The fit is exact, so its objective has no finite minimum. Check the response.")
            : Refusal.Of($"The {OptionRules.Name(fit.Method)} fit has no objective to compare. Use Wald tests, or another method."));
        metric = IsLikelihood ? null : KernelEstimator.StepMetric(fit.Model, fit.Solution.Theta);
        lowest = Newton.Minimize(objective, fit.Solution.Theta, metric, cancellationToken);
        if (!IsLikelihood || fit.Model.Distribution.UsesObservedInformation)
        {
            var hessian = new double[objective.Dimension * objective.Dimension];
            objective.Evaluate(lowest.Theta, new double[objective.Dimension], hessian);
            inverseCurvature = Cholesky.Invert(hessian, objective.Dimension);
            return;
        }

        squaresWeight = LinearProblem.Covers(fit.Model) ? fit.Solution.RowWeights?.Sum() ?? fit.Observations : null;
        inverseCurvature = FisherInformation.Covariance(fit.Model, lowest.Theta, fit.SolvedWeights);
    }

    private bool IsLikelihood => objective is LikelihoodObjective or LevelProfile;

    /// <summary>
    /// The minimum under a hypothesis: the best of those found from the Wald approximation, from the estimate and from a hint.
    /// </summary>
    public Minimum Under(Hypothesis hypothesis, double[]? hint = null)
    {
        if (hypothesis.Count == 0)
        {
            return lowest;
        }

        var subspace = hypothesis.ToSubspace();
        var best = subspace.Minimize(
            objective, hypothesis.Nearest(lowest.Theta, fit.Solution.Covariance!).Point, metric, cancellationToken);

        // A likelihood has one minimum, but a disparity may have several.
        if (!best.Converged || !IsLikelihood)
        {
            var other = subspace.Minimize(objective, hint ?? lowest.Theta, metric, cancellationToken);
            best = other.Value < best.Value || double.IsNaN(best.Value) ? other : best;
        }

        return best;
    }

    /// <summary>
    /// Twice the rise to a minimum. With a normal likelihood it is turned into the rise in the sum of squares, which gives the exact
    /// F test.
    /// </summary>
    public double To(Minimum minimum)
    {
        var rise = 2 * (minimum.Value - lowest.Value);
        return squaresWeight is { } total ? total * (Math.Exp(rise / total) - 1) : rise;
    }

    /// <summary>
    /// The mean of the rise if the hypothesis is true. It is its count unless the fit's covariance differs from the objective's inverse curvature,
    /// as estimated weights and kernel smoothing make it; dividing by it is the correction of Rao and Scott (1981).
    /// </summary>
    public double Expected(Hypothesis hypothesis) =>
        inverseCurvature is null ? hypothesis.Count : hypothesis.Trace(inverseCurvature, fit.Solution.Covariance!);

    private static IObjective? ObjectiveOf(RegressionFit fit)
    {
        if (fit.Model.Levels is null)
        {
            return fit.Solution.CreateObjective?.Invoke();
        }

        var hasLikelihood = !fit.IsExact && fit.Model.Frame.Sampling.Weights is null;
        return hasLikelihood ? new LevelProfile(fit.Model, fit.Solution.CreateEquations?.Invoke().Weights) : null;
    }
}

namespace Disparity;

/// <summary>
/// The default method: the weighted-likelihood form of the disparity equations, solved from several robust starts, with the
/// roots judged by how well each explains all the rows. See docs/default-estimator.md.
/// </summary>
internal sealed class WeightedEstimator : Estimator
{
    public override Solution Fit(Model model, FitOptions options, CancellationToken cancellationToken)
    {
        // Where A(δ) rises at least as fast as δ, no row is discounted.
        if (!options.Disparity.IgnoresFarOutliers)
        {
            return new MaximumLikelihoodEstimator().Fit(model.WithSpread(null), options, cancellationToken);
        }

        var fit = new WeightedFit(model, options.Disparity, cancellationToken)
        {
            UsesSandwich = ChosenErrors.KindOf(model, options) == StandardErrors.Sandwich,
        }.Solve();
        if (fit.Solution.IsExact)
        {
            return fit.Solution;
        }

        // The closures of the verdict would keep every root alive as long as the fit.
        var bootstrap = new WeightedBootstrap(
            fit with { Verdict = fit.Verdict with { WeightSlopes = null, Scores = null } }, options.Disparity);
        return WithErrors(fit) with { CreateReplicator = bootstrap.Create };
    }

    /// <summary>The solution with its sandwich and its warnings.</summary>
    private static Solution WithErrors(WeightedSolution fit)
    {
        var (verdict, solution, model, _) = fit;
        var theta = solution.Theta;
        var factors = verdict.Factors;
        var weights = verdict.EquationWeights();
        var gradients = WeightGradients.Of(fit)?.RowsTimes(factors);
        var equations = new EstimatingEquations(model, theta, weights, gradients);
        var doubt = verdict.Doubt;
        if (verdict.Spread?.Doubt(equations) is { } ofSpread)
        {
            doubt = doubt?.Plus(ofSpread) ?? ofSpread;
        }

        var isWider = verdict.Widening != default;
        var hasFreeVariance = isWider || model.Scale is not null;
        var isScaled = hasFreeVariance && (model.Response.Columns == 1 || model.Distribution.IsContinuous[0]);
        var covariance = Sandwich.Covariance(equations, isScaled, factors);
        return solution with
        {
            Model = model,
            Covariance = doubt is null ? covariance : covariance.Plus(doubt),
            Doubt = doubt,
            InverseInformation = equations.InverseInformation,
            CreateEquations = EquationsOf(model, theta, weights, gradients),
            DegreesOfFreedom = hasFreeVariance ? Math.Max(1, model.Freedom(verdict.Weights)) : double.PositiveInfinity,
            Wider = isWider ? WiderFitOf(fit) : null,
            Warnings = [.. solution.Warnings, .. ReadingWarnings.Of(fit)],
        };
    }

    private static Func<EstimatingEquations> EquationsOf(Model model, double[] theta, double[] weights, Matrix? gradients) =>
        () => new(model, theta, weights, gradients);

    private static WiderFit WiderFitOf(WeightedSolution fit)
    {
        var equations = new EstimatingEquations(fit.Judge, fit.JudgeTheta, fit.Verdict.Weights);
        return new(fit.Verdict.Widening, fit.JudgeTheta, equations.InverseInformation);
    }
}

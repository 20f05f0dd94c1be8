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
            Target = options.Target,
            UsesSandwich = ChosenErrors.KindOf(model, options) == StandardErrors.Sandwich,
        }.Solve();
        if (fit.Solution.IsExact)
        {
            return fit.Solution;
        }

        var solution = fit.Shifted(WithErrors(fit));
        var verdict = fit.Verdict;
        return solution with
        {
            Tails = verdict.HasFoundTails
                ? TailsOf(solution.Model!, solution.Theta, verdict.SoundWeights ?? verdict.Weights)
                : null,
            CreateReplicator = new WeightedBootstrap(fit, solution.Theta, options).Create,
        };
    }

    /// <summary>The solution with its sandwich and its warnings.</summary>
    private static Solution WithErrors(WeightedSolution fit)
    {
        var (verdict, solution, model, _) = fit;
        var equations = fit.Equations;
        var doubt = Sum(Sum(verdict.Doubt, verdict.Spread?.Doubt(equations, verdict.WeightedShare)), fit.DoubtOfShares);
        var isWider = verdict.Widening != default;
        var hasFreeVariance = isWider || model.Scale is not null;
        var isScaled = hasFreeVariance && (model.Response.Columns == 1 || model.Distribution.IsContinuous[0]);
        return solution with
        {
            Model = model,
            Covariance = Sum(Sandwich.Covariance(equations, isScaled, verdict.Factors), doubt),
            Doubt = doubt,
            InverseInformation = equations.InverseInformation,
            CreateEquations = EquationsOf(model, equations.Theta, equations.Weights, equations.WeightGradients),
            DegreesOfFreedom = hasFreeVariance ? Math.Max(1, model.Freedom(verdict.Weights)) : double.PositiveInfinity,
            Wider = isWider ? WiderFitOf(fit) : null,
            Warnings = [.. solution.Warnings, .. ReadingWarnings.Of(fit)],
        };
    }

    private static Matrix? Sum(Matrix? first, Matrix? second) => second is null ? first : first?.Plus(second) ?? second;

    // These two make closures of their own, since one that held the verdict would keep every root alive as long as the fit.
    private static Func<EstimatingEquations> EquationsOf(Model model, double[] theta, double[]? weights, Matrix? gradients) =>
        () => new(model, theta, weights, gradients);

    private static Lazy<ErrorTails> TailsOf(Model model, double[] theta, double[] soundWeights) =>
        new(() => ErrorTails.Of(model, theta, soundWeights));

    private static WiderFit WiderFitOf(WeightedSolution fit)
    {
        var equations = new EstimatingEquations(fit.Judge, fit.JudgeTheta, fit.Verdict.Weights);
        return new(fit.Verdict.Widening, fit.JudgeTheta, equations.InverseInformation);
    }
}

namespace Disparity;

/// <summary>Replaces a method's own standard errors with those that the options and the sampling call for.</summary>
internal static class ChosenErrors
{
    // The variance of a linear predictor that is on its way to infinity, as in Separation.
    private const double VastVariance = 900;

    /// <summary>The kind of errors that a fit has; null for a method without the choice.</summary>
    public static StandardErrors? KindOf(Model model, FitOptions options) =>
        MethodTraits.Of(options.Method!.Value).OwnErrors is not { } own ? null
        : model.Frame.Sampling.IsComplex || model.Distribution.IsQuasi ? StandardErrors.Sandwich
        : options.StandardErrors ?? own;

    /// <param name="model">The model.</param>
    /// <param name="options">The options, with the method filled in.</param>
    /// <param name="solution">The method's solution, with its covariance.</param>
    /// <param name="isSeparated">Whether some coefficients have no finite estimate.</param>
    public static Solution Apply(Model model, FitOptions options, Solution solution, bool isSeparated)
    {
        if (options.StandardErrors == StandardErrors.Model && model.Distribution.IsQuasi)
        {
            throw Refusal.Of(
                $"Amounts that are not whole have no Poisson variance to base standard errors on. Leave "
                + $"standard-errors out.");
        }

        var kind = KindOf(model, options);
        var sampling = model.Frame.Sampling;
        var traits = MethodTraits.Of(options.Method!.Value);

        // With a disparity that discounts no row, the weighted method is maximum likelihood.
        var isLikelihood = !traits.IsRobust || !options.Disparity.IgnoresFarOutliers;
        var own = isLikelihood ? StandardErrors.Model : traits.OwnErrors;
        if (kind is null || solution.IsExact || (kind == own && !sampling.IsComplex))
        {
            return solution;
        }

        var equations = solution.CreateEquations?.Invoke() ?? new(model, solution.Theta, solution.RowWeights);
        var variance = kind == StandardErrors.Sandwich ? Variance(new(equations, sampling.Weights), sampling) : null;
        var covariance = variance?.Equations.Covariance(variance.Meat) ?? ModelBased(equations, solution);
        if (isSeparated && variance is not null)
        {
            // Separated rows have no residuals left, which would make the unbounded estimates look precise.
            Spectrum.Of(equations.InverseInformation).AddTo(covariance, value => value > VastVariance ? value : 0);
        }

        return solution with
        {
            Covariance = solution.Doubt is { } doubt ? covariance.Plus(doubt) : covariance,
            ScoreVariance = variance,
            Overdispersion = model.Distribution.IsQuasi && isLikelihood
                ? Math.Sqrt(Dispersion.Of(equations))
                : solution.Overdispersion,
        };
    }

    private static ScoreVariance Variance(WhitenedEquations equations, Sampling sampling) => sampling switch
    {
        { Periods: { } periods } => new SerialVariance(equations, periods),
        { Clusters: [var first, var second] } => new TwoWayVariance(equations, first, second),
        _ => new ClusterVariance(equations, sampling.Clusters.SingleOrDefault()),
    };

    private static Matrix ModelBased(EstimatingEquations equations, Solution solution)
    {
        var meat = equations.Total(equations.Information);
        var hasFreeVariance = solution.Wider is not null || equations.Model.Distribution.IsContinuous is [true];
        Spans.Multiply(meat, hasFreeVariance ? Dispersion.OfWeightedScores(equations) : 1, meat);
        return equations.Around(meat);
    }
}

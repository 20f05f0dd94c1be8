namespace Disparity;

/// <summary>A way to estimate a model. Stateless, and safe to share between threads.</summary>
internal abstract class Estimator
{
    public static Estimator For(Method method) => method switch
    {
        Method.Centered or Method.Uncentered or Method.Homoscedastic => new KernelEstimator(method),
        Method.Marginal => new MarginalEstimator(),
        Method.Weighted => new WeightedEstimator(),
        Method.MaximumLikelihood => new MaximumLikelihoodEstimator(),
        Method.Huber => new HuberEstimator(),
        Method.GerviniYohai => new GerviniYohaiEstimator(),
        _ => throw Refusal.Of($"There is no method {method}. Choose one of the members of Method."),
    };

    /// <summary>
    /// The method for a user who names none. Beyond generalized linear models, an option of the paper's method asks for that.
    /// </summary>
    public static Method DefaultFor(Model model, FitOptions options) =>
        !model.IsGeneralizedLinear && OptionRules.HasOptionOnlyFor(options, Method.Centered, Method.Weighted)
            ? MethodTraits.KernelMethod(model.Distribution.IsContinuous.Contains(true))
            : Method.Weighted;

    /// <summary>Estimates θ, or refuses a model that the method does not cover.</summary>
    public abstract Solution Fit(Model model, FitOptions options, CancellationToken cancellationToken);
}

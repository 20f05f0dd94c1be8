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

    /// <summary>Whether the <c>weighted</c> method covers a model.</summary>
    public static bool IsWeightedAvailable(Model model) => !model.HasScaleFormula && model.Distribution.Link is not null;

    /// <summary>The method for a user who names none.</summary>
    public static Method DefaultFor(Model model) =>
        IsWeightedAvailable(model) ? Method.Weighted : model.Distribution.IsContinuous.Contains(true) ? Method.Centered : Method.Uncentered;

    /// <summary>Estimates θ, or refuses a model that the method does not cover.</summary>
    public abstract Solution Fit(Model model, FitOptions options, CancellationToken cancellationToken);
}

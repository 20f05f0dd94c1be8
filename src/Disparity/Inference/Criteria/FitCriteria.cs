namespace Disparity;

/// <summary>The two likelihoods of a fit's model as it was written, each computed when first asked for.</summary>
internal sealed class FitCriteria(RegressionFit fit)
{
    private Likelihood? classical;
    private Likelihood? robust;

    /// <summary>The fit's warnings, and any reason to doubt its criteria.</summary>
    public IReadOnlyList<FitWarning> Warnings => [.. fit.Warnings, .. Doubts()];

    /// <summary>The number of estimated parameters, with those of the scale and the absorbed levels.</summary>
    public int Parameters => Likelihood.ParametersOf(fit.Model);

    /// <summary>A fit with sampling weights maximizes no likelihood of the data.</summary>
    private Likelihood? Undefined => fit.Model.Frame.Sampling.Weights is null ? null : Likelihood.Of(fit.Model, double.NaN);

    public Likelihood Classical(CancellationToken cancellationToken = default) =>
        classical ??= Undefined ?? Likelihood.Classical(fit, cancellationToken);

    public Likelihood Robust(CancellationToken cancellationToken = default) =>
        robust ??= Undefined ?? MixtureLikelihood.Of(fit, cancellationToken);

    private IEnumerable<FitWarning> Doubts()
    {
        if (double.IsNaN(Robust().Log))
        {
            yield return new(
                WarningKind.ExactFit, "The fit is exact or has no likelihood, so it has no robust criterion and stands last.");
        }

        if (fit.Model.Spread is not null)
        {
            yield return new(
                WarningKind.PoorFit,
                "The fit found a spread that changes, but the criteria take it as constant. Give the models a scale formula.");
        }

        if (fit.Model.Frame.Sampling.IsComplex)
        {
            yield return new(
                WarningKind.Sampling,
                "The criteria take the rows as independent, so here they favor larger models. "
                + "Compare nested models by a test, which allows for the sampling.");
        }
    }
}

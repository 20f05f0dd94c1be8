namespace Disparity;

/// <summary>A fit's two likelihoods, each computed when first asked for.</summary>
internal sealed class FitCriteria(RegressionFit fit)
{
    private Likelihood? classical;
    private Likelihood? robust;

    /// <summary>The fit's warnings, and any reason to doubt its criteria.</summary>
    public IReadOnlyList<FitWarning> Warnings => double.IsNaN(Robust().Log)
        ?
        [
            .. fit.Warnings,
            new(WarningKind.ExactFit, "The fit is exact or has no likelihood, so it has no robust criterion and stands last."),
        ]
        : fit.Warnings;

    public Likelihood Classical(CancellationToken cancellationToken = default) =>
        classical ??= Likelihood.Classical(fit, cancellationToken);

    public Likelihood Robust(CancellationToken cancellationToken = default) =>
        robust ??= MixtureLikelihood.Of(fit, cancellationToken);
}

namespace Disparity.Studies;

/// <summary>The few numbers that a study keeps of one method's fit to one data set.</summary>
internal sealed record MethodOutcome
{
    public IReadOnlyList<TermOutcome> Estimates { get; private init; } = [];

    /// <summary>The estimates and intervals after the bootstrap; empty without one.</summary>
    public IReadOnlyList<TermOutcome> Corrected { get; private init; } = [];

    public IReadOnlyList<FitWarning> Warnings { get; private init; } = [];

    /// <summary>Why there are no estimates, if there are none.</summary>
    public string? Error { get; private init; }

    /// <summary>Why a fit has no corrected estimates, if its bootstrap was refused.</summary>
    public string? BootstrapError { get; private init; }

    public static MethodOutcome Of(Func<RegressionFit> fitter, Func<RegressionFit, BootstrapResult>? bootstrapper)
    {
        MethodOutcome? outcome = null;
        try
        {
            var fit = fitter();
            if (!fit.Converged)
            {
                return new() { Error = "The fit did not converge." };
            }

            outcome = new()
            {
                Estimates = Terms(fit.Coefficients, fit.LogScale, c => new(c.Term, c.Estimate, c.Lower, c.Upper)),
                Warnings = fit.Warnings,
            };
            return bootstrapper?.Invoke(fit) is not { } bootstrap ? outcome : outcome with
            {
                Corrected = Terms(bootstrap.Coefficients, bootstrap.LogScale, c => new(c.Term, c.Corrected, c.Lower, c.Upper)),
                Warnings = bootstrap.Warnings,
            };
        }
        catch (DisparityException refusal)
        {
            return outcome is null ? new() { Error = refusal.Message } : outcome with { BootstrapError = refusal.Message };
        }
    }

    private static TermOutcome[] Terms<T>(IEnumerable<T> coefficients, IEnumerable<T> logScale, Func<T, TermOutcome> read) =>
        [.. coefficients.Select(read), .. logScale.Select(read).Select(term => term with { Term = RegressionFit.ScalePrefix + term.Term })];
}

/// <summary>One estimate and its interval.</summary>
internal readonly record struct TermOutcome(string Term, double Estimate, double Lower, double Upper);

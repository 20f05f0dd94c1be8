using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Bias-corrected estimates, standard errors and intervals from a bootstrap.</summary>
public sealed class BootstrapResult
{
    internal BootstrapResult(RegressionFit fit, int requested, int seed, BootstrapOptions options, IReadOnlyList<double[]> thetas, int failed)
    {
        (Fit, Requested, Seed, Completed, Failed) = (fit, requested, seed, thetas.Count, failed);
        Level = options.Level ?? fit.Options.Level;
        Options = options with { Level = Level, Progress = null };
        Coefficients = [.. fit.Maps.Where(map => !map.IsScale).Select(Summarize)];
        LogScale = [.. fit.Maps.Where(map => map.IsScale).Select(Summarize)];

        var answered = options.Correction == BiasCorrection.None ? (WarningKind?)null : WarningKind.SmoothingBias;
        Warnings = [.. fit.Warnings.Where(warning => warning.Kind != answered), .. OwnWarnings()];

        BootstrapCoefficient Summarize(CoefficientMap map) => new(
            map.Term,
            map.Estimate(fit.Solution.Theta),
            [.. thetas.Select(theta => map.Estimate(theta))],
            options,
            Level,
            Bootstrapping.DrawsGroups(fit) ? fit.FreedomOf(map) : double.PositiveInfinity);
    }

    /// <summary>The fit that was resampled.</summary>
    public RegressionFit Fit { get; }

    /// <summary>The coefficients of the formula's terms.</summary>
    public IReadOnlyList<BootstrapCoefficient> Coefficients { get; }

    /// <summary>The coefficients of log σ; empty if the family has no scale.</summary>
    public IReadOnlyList<BootstrapCoefficient> LogScale { get; }

    /// <summary>The number of replicates that was asked for.</summary>
    public int Requested { get; }

    /// <summary>The number of replicates behind the results.</summary>
    public int Completed { get; }

    /// <summary>The number of replicates that could not be fitted.</summary>
    public int Failed { get; }

    /// <summary>The seed.</summary>
    public int Seed { get; }

    /// <summary>The confidence level of the intervals.</summary>
    public double Level { get; }

    /// <summary>The options that were used.</summary>
    public BootstrapOptions Options { get; }

    /// <summary>The reasons to doubt these results, those of the fit included.</summary>
    public IReadOnlyList<FitWarning> Warnings { get; }

    /// <summary>The coefficient of one of the formula's terms.</summary>
    /// <exception cref="DisparityException">There is no such term.</exception>
    public BootstrapCoefficient this[string term]
    {
        get
        {
            var name = Fit.Coefficients[term].Term;
            return Coefficients.First(coefficient => coefficient.Term == name);
        }
    }

    /// <summary>
    /// The coefficients and then those of the scale, with the columns term, estimate, bias, corrected, stdError, lower and upper.
    /// </summary>
    public DataFrame ToDataFrame()
    {
        BootstrapCoefficient[] rows = [.. Coefficients, .. LogScale];
        return Tables.Of(
        [
            Tables.Texts("term", Fit.TermNames),
            Tables.Numbers("estimate", rows.Select(row => row.Estimate)),
            Tables.Numbers("bias", rows.Select(row => row.Bias)),
            Tables.Numbers("corrected", rows.Select(row => row.Corrected)),
            Tables.Numbers("stdError", rows.Select(row => row.StdError)),
            Tables.Numbers("lower", rows.Select(row => row.Lower)),
            Tables.Numbers("upper", rows.Select(row => row.Upper)),
        ]);
    }

    private IEnumerable<FitWarning> OwnWarnings()
    {
        const WarningKind Kind = WarningKind.IncompleteReplicates;
        var advice = $"The bootstrap has not corrected that. {PilotDrift.Remedy}";
        var corrected = Coefficients.Concat(LogScale).Select(term => term.Corrected);
        if (Options.Correction != BiasCorrection.None && PilotDrift.Find(Fit, corrected, advice) is { } drift)
        {
            yield return drift;
        }

        if (Fit.Solution.ScoreVariance is TwoWayVariance)
        {
            yield return new(
                WarningKind.Sampling,
                "A bootstrap of two groupings counts the rows' own noise three times, so its intervals can be up to 1.7 times "
                + "too wide. Prefer the standard errors of the fit.");
        }

        if (Failed > 0)
        {
            yield return Refusal.Warning(
                Kind,
                $"{Failed} of {Completed + Failed} bootstrap samples could not be fitted and were left out. "
                + $"If they are many, the intervals are too narrow: simplify the model.");
        }

        if (Completed + Failed < Requested)
        {
            yield return Refusal.Warning(
                Kind,
                $"The time limit stopped the bootstrap after {Completed + Failed} of {Requested} replicates. "
                + $"Raise the limit for the rest.");
        }

        var needed = Options.Interval == BootstrapInterval.Percentile ? Math.Max(20, Math.Round(2 / (1 - Level)) - 1) : 20;
        if (Completed < needed)
        {
            yield return Refusal.Warning(
                Kind, $"{Completed} replicates are too few for a reliable interval. Use at least {needed}, and preferably 1000.");
        }
    }
}

namespace Disparity;

/// <summary>Warns where the standard errors cannot be trusted, given how the rows were sampled.</summary>
internal static class SamplingChecks
{
    // With fewer clusters, or a series worth fewer independent periods, the corrections for small samples are guesses.
    private const int FewGroups = 10;
    private const int FewPeriods = 12;

    // Below this, one or two groups decide a standard error.
    private const double FewDegrees = 2.5;

    // The share of a coefficient's variance that may be the model's guess.
    private const double MostUnseen = 0.25;

    // Whole weights are taken for a survey's only if they are this large, on so many rows.
    private const int LargeWeight = 10;
    private const int SurveyRows = 30;
    private const int LargeSurveyRows = 200;

    public static IEnumerable<FitWarning> For(RegressionFit fit)
    {
        if (fit.Model.Frame.Sampling.Weights is null && fit.Model.Frequencies is { } weights
            && LookLikeSurveyWeights(fit.Model))
        {
            yield return Refusal.Warning(
                WarningKind.Sampling,
                $"The weights '{fit.Options.Weights}' are taken as frequencies, as if the {fit.Observations:N0} rows were "
                + $"{weights.Sum():#,0.#} observations, but they look like survey weights. If they are, the "
                + $"standard errors are "
                + $"wrong: give the column as --sampling-weights instead.");
        }

        if (fit.Solution.ScoreVariance is { } variance
            && (TooFewGroups(fit, variance) ?? FrailTerms(fit, variance)) is { } warning)
        {
            yield return warning;
        }
    }

    /// <summary>
    /// True frequencies are whole. If they are large, the same covariates recur with other responses; and a long table
    /// of them has rare cells.
    /// </summary>
    private static bool LookLikeSurveyWeights(Model model)
    {
        var weights = model.Frequencies!;
        if (weights.Any(weight => Math.Abs(weight - Math.Round(weight)) > 1e-6 * weight))
        {
            return true;
        }

        if (model.Rows < SurveyRows || Statistics.Median(weights) < LargeWeight)
        {
            return false;
        }

        var patterns =
            new CellIndex().Add([.. model.Covariates.Select(covariate => covariate.Values)], model.Rows).Max() + 1;
        return patterns > 0.75 * model.Rows || (model.Rows >= LargeSurveyRows && weights.Min() >= LargeWeight);
    }

    private static FitWarning? TooFewGroups(RegressionFit fit, ScoreVariance variance)
    {
        var sampling = fit.Model.Frame.Sampling;
        if (variance is SerialVariance { Persistence: var persistence } && sampling.Periods!.Count is var periods)
        {
            var effective = Math.Max(1, Math.Floor(periods * (1 - persistence) / (1 + persistence)));
            return effective >= FewPeriods ? null : Refusal.Warning(
                WarningKind.Sampling,
                $"The series is too short for how slowly its residuals change: its {periods:N0} periods are worth about "
                + $"{effective} independent ones, so the intervals may be too narrow. "
                + $"Model the changes from one period to the next, or add the previous response as a term.");
        }

        var (name, count) = (fit.Options.Cluster ?? []).Zip(sampling.Clusters, (name, groups) => (name, groups.Count))
            .FirstOrDefault(way => way.Count < FewGroups);
        return name is null ? null : Refusal.Warning(
            WarningKind.Sampling,
            $"There are only {count} clusters of '{name}', too few for standard errors that can be trusted. "
            + $"Cluster by a finer grouping if its groups are independent, or add '{name}' to the formula as a factor "
            + $"and draw conclusions about these {count} alone.");
    }

    private static FitWarning? FrailTerms(RegressionFit fit, ScoreVariance variance)
    {
        // An intercept is seldom the question, and is frail beside any fixed effects.
        var frail = fit.Maps.Where(map => !map.IsScale).Zip(fit.Coefficients)
            .Where(term => term.First.Level is null)
            .Where(term => !term.First.IsIntercept || fit.Coefficients.Count == 1)
            .Where(term => variance.ContrastOf(Estimand.Of(term.First, fit.Solution.Theta).Gradient) is { } contrast
                && (term.Second.DegreesOfFreedom < FewDegrees || variance.UnseenShare(contrast) > MostUnseen))
            .Select(term => term.First.Term)
            .ToList();
        var sampling = fit.Model.Frame.Sampling;
        var units =
            sampling.Periods is not null ? "stretches of the series" : sampling.Clusters.Count > 0 ? "clusters" : "rows";
        return frail.Count == 0 ? null : Refusal.Warning(
            WarningKind.Sampling,
            $"The standard {(frail.Count == 1 ? "error of" : "errors of")} {FitSummary.NameTerms(frail)} cannot "
            + $"be trusted: "
            + $"{(frail.Count == 1 ? "it rests" : "each rests")} on very few {units}. "
            + $"Draw no conclusion from {(frail.Count == 1 ? "that term" : "those terms")}; the others are not affected.");
    }
}

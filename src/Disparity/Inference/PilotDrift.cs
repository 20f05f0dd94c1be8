namespace Disparity;

/// <summary>Finds a kernel fit that lies far from its pilot, which resists outliers too but has no bias from smoothing.</summary>
internal static class PilotDrift
{
    private const double FarInStdErrors = 3;

    /// <summary>A warning about the coefficient that lies farthest from the pilot's, or null if none is far.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="estimates">Its coefficients as they are reported, which a bootstrap may have corrected.</param>
    /// <param name="advice">The warning's last sentence.</param>
    public static FitWarning? Find(RegressionFit fit, IEnumerable<double> estimates, string advice)
    {
        if (fit.Solution.PilotTheta is not { } pilot || !fit.Options.Disparity.IgnoresFarOutliers)
        {
            return null;
        }

        // The pilot's own error counts too, since a separated pilot is far from everything.
        var covariance = FisherInformation.Covariance(fit.Model, pilot);
        var farthest = (
            from term in fit.Maps.Zip(fit.Coefficients, estimates)
            let unsmoothed = term.First.Estimate(pilot)
            let distance = Math.Abs(term.Third - unsmoothed) / Math.Max(term.Second.StdError, term.First.StdError(covariance))
            where distance > FarInStdErrors && double.IsFinite(distance)
            orderby term.First.Term.EndsWith(DesignRecipe.Intercept, StringComparison.Ordinal), distance descending
            select FormattableString.Invariant($"'{term.First.Term}' is {term.Third:G4}, which is {distance:F0} standard errors from the {unsmoothed:G4}"))
            .FirstOrDefault();
        return farthest is null ? null : new(
            WarningKind.SmoothingBias, $"Kernel smoothing seems to bias this fit strongly: {farthest} of a robust fit without smoothing. {advice}");
    }

    /// <summary>The fit's warnings, with the general caveat about smoothing made specific where the bias shows.</summary>
    public static IEnumerable<FitWarning> Sharpen(RegressionFit fit, IEnumerable<FitWarning> warnings) =>
        Find(fit, fit.Coefficients.Select(term => term.Estimate), $"The bootstrap may correct only part of that. {Remedy(fit)}") is { } drift
            ? [.. warnings.Where(warning => warning.Kind != WarningKind.SmoothingBias), drift]
            : warnings;

    public static string Remedy(RegressionFit fit) =>
        Estimator.IsWeightedAvailable(fit.Model) ? "Use the weighted method."
        : fit.Model.HasScaleFormula ? "Compare it with the weighted method, without the scale formula."
        : "Compare it with the ml method, without the outliers.";
}

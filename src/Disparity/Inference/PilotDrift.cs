namespace Disparity;

/// <summary>Finds a kernel fit that lies far from its pilot, which resists outliers too but has no bias from smoothing.</summary>
internal static class PilotDrift
{
    public const string Remedy = "Use the weighted method.";

    private const double FarInStdErrors = 3;

    /// <summary>A warning about the coefficient that lies farthest from the pilot's, or null if none is far.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="estimates">Its coefficients and then those of the scale, perhaps as corrected by a bootstrap.</param>
    /// <param name="advice">The warning's last sentence.</param>
    public static FitWarning? Find(RegressionFit fit, IEnumerable<double> estimates, string advice)
    {
        if (fit.Solution.PilotTheta is not { } pilot || !fit.Options.Disparity.IgnoresFarOutliers)
        {
            return null;
        }

        // The pilot's own error counts too, since a separated pilot is far from everything.
        var covariance = FisherInformation.Covariance(fit.Model, pilot);
        var (term, estimate, unsmoothed, distance) = (
            from each in fit.Maps.Zip(fit.TermNames, estimates)
            let isIntercept = each.First.Term.EndsWith(DesignRecipe.Intercept, StringComparison.Ordinal)

            // Smoothing always widens the scale, but should not flatten its slopes.
            where !(each.First.IsScale && isIntercept)
            let error = Math.Max(each.First.StdError(fit.Solution.Covariance!), each.First.StdError(covariance))
            let apart = Math.Abs(each.Third - each.First.Estimate(pilot)) / error
            where apart > FarInStdErrors && double.IsFinite(apart)
            orderby isIntercept, apart descending
            select (each.Second, each.Third, each.First.Estimate(pilot), apart)).FirstOrDefault();
        return term is null ? null : Refusal.Warning(
            WarningKind.SmoothingBias,
            $"Kernel smoothing seems to bias this fit strongly: '{term}' is {estimate:G4}, which is {distance:F0} standard errors from the {unsmoothed:G4} of a robust fit without smoothing. {advice}");
    }

    /// <summary>The fit's warnings, with the general caveat about smoothing made specific where the bias shows.</summary>
    public static IEnumerable<FitWarning> Sharpen(RegressionFit fit, IEnumerable<FitWarning> warnings) =>
        Find(fit, fit.Maps.Select(map => map.Estimate(fit.Solution.Theta)), $"The bootstrap may correct only part of that. {Remedy}")
            is { } drift
            ? [.. warnings.Where(warning => warning.Kind != WarningKind.SmoothingBias), drift]
            : warnings;
}

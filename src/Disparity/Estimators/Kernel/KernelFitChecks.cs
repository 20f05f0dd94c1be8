namespace Disparity;

/// <summary>Warnings for a density estimate that cannot show what the model asks of it.</summary>
internal static class KernelFitChecks
{
    public static IEnumerable<FitWarning> Check(Model model, KernelEstimate estimate, Pilot pilot, CancellationToken cancellationToken)
    {
        var layout = estimate.Layout;
        var unconditioned = Enumerable.Range(0, model.Covariates.Count).Except(layout.ConditioningSpace.Chosen).Except(layout.Redundant).ToList();
        var unused = layout.Centered.Length == layout.Responses.Count ? [.. unconditioned.Except(layout.CenteringSpace.Chosen)] : unconditioned;
        if (unused.Count > 0)
        {
            yield return Refusal.Warning(
                WarningKind.PoorFit,
                $"The density estimate of some responses does not depend on {Names(unused)}, which biases their coefficients toward zero. "
                + $"Add them to condition-on, or use the centered method with all covariates.");
        }
        else if (layout.ConditioningSpace.Chosen.Count == 0 && unconditioned.Count > 0
            && (model.HasScaleFormula || model.Distribution.HasRelativeScale))
        {
            yield return new(
                WarningKind.PoorFit,
                "The model's spread changes with the covariates, but that of the density estimate cannot. "
                + "Use the centered method, conditioned on them.");
        }

        if (layout.Centered.Length > 0 && pilot.IsOutlier.Contains(true) && OutliersMoveTheMean(model, estimate, pilot, cancellationToken))
        {
            yield return new(
                WarningKind.PoorFit,
                "Outliers have pulled the smooth mean that centers the density, which is not itself robust, so they may bias this fit. "
                + "Use the weighted or the uncentered method.");
        }

        // Theorem 4.1: smoothing in more than one dimension leaves a bias that is not negligible beside the standard error.
        if (layout.CenteringSpace.Continuous.Length + layout.ConditioningSpace.Continuous.Length > 0 || layout.Smoothed.Length > 1)
        {
            yield return new(
                WarningKind.SmoothingBias,
                "Kernel smoothing biases these estimates, and the asymptotic intervals do not allow for that. "
                + "Bootstrap the fit to correct it.");
        }

        string Names(List<int> indices) => string.Join(", ", indices.Select(index => $"'{model.Covariates[index].Name}'"));
    }

    /// <summary>
    /// Whether replacing the outliers by their fitted values moves a quarter of the smooth means by twice the residuals' spread.
    /// </summary>
    private static bool OutliersMoveTheMean(Model model, KernelEstimate estimate, Pilot pilot, CancellationToken cancellationToken)
    {
        var (sites, mean) = (model.Evaluate(pilot.Solution.Theta), new double[model.Response.Columns]);
        var mended = Gather.Rows(model.Response, [.. Enumerable.Range(0, model.Rows)]);
        foreach (var row in Enumerable.Range(0, model.Rows).Where(row => pilot.IsOutlier[row]))
        {
            model.Distribution.Mean(sites[row], mean);
            Array.ForEach(estimate.Layout.Centered, k => mended[row, k] = mean[k]);
        }

        var clean = estimate.WithResponse(mended, cancellationToken);
        return estimate.Layout.Centered.Any(k =>
        {
            var limit = 2 * Statistics.StandardDeviation(clean.Residuals.Column(k));
            return 4 * estimate.Means.Column(k)
                .Zip(clean.Means.Column(k))
                .Count(means => Math.Abs(means.First - means.Second) > limit) > model.Rows;
        });
    }
}

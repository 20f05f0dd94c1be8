namespace Disparity;

/// <summary>Estimates a conditional density on its own, with no model to fit.</summary>
internal static class DensityBuilder
{
    public static ConditionalDensity Estimate(ModelFrame frame, FitOptions options, CancellationToken cancellationToken)
    {
        frame = frame.WithLevelColumns("A kernel estimate");

        // Without a family to say otherwise, text, Boolean, two-valued and C() responses are the discrete ones.
        var model = options.Family == Family.Gaussian ? null : ModelBuilder.Build(frame, options, []).ExpandFrequencies("a kernel estimate");
        var isContinuous = model?.Distribution.IsContinuous.Contains(true) ?? frame.Responses.Any(response => !response.IsDiscrete);
        var method = options.Method ?? MethodTraits.KernelMethod(isContinuous);
        if (!MethodTraits.Of(method).HasDensity)
        {
            throw Refusal.Of($"The {OptionRules.Name(method)} method has no conditional density. Choose centered, uncentered or homoscedastic.");
        }

        OptionRules.Check(options, method);
        if (model is null && (frame.Weights is not null || options.Trials is not null))
        {
            throw Refusal.Of($"A density takes weights and trials only for a discrete family. Name the family, or leave them out.");
        }

        var layout = model is null ? new(frame.Responses, frame.Covariates, null, options, method) : DensityLayout.Of(model, options, method);
        var (isOutlier, gross) = (new bool[layout.Rows], new GrossResponses());
        foreach (var component in options.BandwidthRule != BandwidthRule.Robust ? [] : model is null ? layout.Smoothed : [0])
        {
            var regression = model ?? ModelBuilder.Gaussian(frame, layout.Responses[component]);
            if (Pilot.Fit(regression, cancellationToken) is { IsExact: false } pilot)
            {
                isOutlier = [.. isOutlier.Zip(pilot.IsOutlier, (earlier, now) => earlier || now)];
                gross.Watch(regression, pilot.Solution.Theta, component);
            }
        }

        var estimate = new KernelEstimate(
            layout, BandwidthSelector.Select(layout, options, isOutlier, cancellationToken), cancellationToken, gross);
        return new(frame, estimate, [.. frame.Warnings, .. DensityChecks.Check(estimate)]);
    }

    /// <summary>The estimate of the paper's method, beside a weighted fit beyond the generalized linear models; else null.</summary>
    public static ConditionalDensity? Beside(Model model, FitOptions options)
    {
        try
        {
            var method = MethodTraits.KernelMethod(model.Distribution.IsContinuous.Contains(true));
            return model.IsGeneralizedLinear ? null : Estimate(model.Frame, OptionRules.ForMethod(options, method), default);
        }
        catch (DisparityException)
        {
            // The fit stands without it. Regression.Density gives the reason to whoever needs one.
            return null;
        }
    }
}

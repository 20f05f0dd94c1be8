namespace Disparity;

/// <summary>Estimates a conditional density on its own, with no model to fit.</summary>
internal static class DensityBuilder
{
    public static ConditionalDensity Estimate(ModelFrame frame, FitOptions options, CancellationToken cancellationToken)
    {
        // Without a family to say otherwise, text, Boolean, two-valued and C() responses are the discrete ones.
        var model = options.Family == Family.Gaussian ? null : ModelBuilder.Build(frame, options, []).ExpandFrequencies("a kernel estimate");
        var isContinuous = model?.Distribution.IsContinuous.Contains(true) ?? frame.Responses.Any(response => !response.IsDiscrete);
        var method = options.Method ?? (isContinuous ? Method.Centered : Method.Uncentered);
        if (method is not (Method.Centered or Method.Uncentered or Method.Homoscedastic))
        {
            throw Refusal.Of($"The {OptionRules.Name(method)} method has no conditional density. Choose centered, uncentered or homoscedastic.");
        }

        OptionRules.Check(options, method);
        if (model is null && (frame.Weights is not null || options.Trials is not null))
        {
            throw Refusal.Of($"A density takes weights and trials only for a discrete family. Name the family, or leave them out.");
        }

        var layout = model is null ? new(frame.Responses, frame.Covariates, null, options, method) : DensityLayout.Of(model, options, method);
        var isOutlier = new bool[layout.Rows];
        if (options.BandwidthRule == BandwidthRule.Robust)
        {
            var pilots = model is null ? layout.Smoothed.Select(k => ModelBuilder.Gaussian(frame, layout.Responses[k])) : [model];
            foreach (var pilot in pilots.Select(each => Pilot.Fit(each, cancellationToken)).Where(pilot => !pilot.IsExact))
            {
                isOutlier = [.. isOutlier.Zip(pilot.IsOutlier, (earlier, now) => earlier || now)];
            }
        }

        var estimate = new KernelEstimate(layout, BandwidthSelector.Select(layout, options, isOutlier, cancellationToken), cancellationToken);
        return new(frame, estimate, [.. frame.Warnings, .. DensityChecks.Check(estimate)]);
    }
}

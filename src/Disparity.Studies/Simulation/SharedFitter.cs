using Microsoft.Data.Analysis;

namespace Disparity.Studies;

/// <summary>
/// Fits one data set in many ways, with the results of <see cref="Regression.Fit"/>, but builds each model and chooses
/// each set of bandwidths only once. For one thread.
/// </summary>
internal sealed class SharedFitter(DataFrame data, string formula, CancellationToken cancellationToken)
{
    private readonly Dictionary<FitOptions, (Model Model, FitWarning[] Warnings)> models = [];
    private readonly Dictionary<FitOptions, ConditionalDensity> densities = [];

    public RegressionFit Fit(FitOptions options)
    {
        var (model, warnings) = ModelFor(options);
        var chosen = densities.GetValueOrDefault(DensityKey(options))?.Warnings.Where(warning => warning.Kind == WarningKind.Bandwidth) ?? [];
        var fit = Fitting.Fit(model, WithBandwidths(options), [.. warnings, .. chosen], cancellationToken);
        if (fit.Solution.Density is { } density)
        {
            densities.TryAdd(DensityKey(options), density);
        }

        return fit;
    }

    /// <summary>The options with their bandwidths fixed at those that an earlier fit to this data set chose, if one did.</summary>
    public FitOptions WithBandwidths(FitOptions options) => densities.GetValueOrDefault(DensityKey(options)) switch
    {
        null => options,
        var density when options.Method == Method.Marginal => options with { ResponseBandwidth = density.ResponseBandwidth },
        var density => options with
        {
            CenteringBandwidth = density.CenteringBandwidth,
            ConditioningBandwidth = density.ConditioningBandwidth,
            ResponseBandwidth = density.ResponseBandwidth,
        },
    };

    /// <summary>The options that bandwidths depend on. Under the paper's rules, the marginal method borrows the uncentered one's.</summary>
    private static FitOptions DensityKey(FitOptions options) => options with
    {
        Method = options is { Method: Method.Marginal, BandwidthRule: not BandwidthRule.Robust } ? Method.Uncentered : options.Method,
        Disparity = DisparityMeasure.Ned,
        Integration = default,
        Seed = 0,
    };

    private (Model Model, FitWarning[] Warnings) ModelFor(FitOptions options)
    {
        var key = OptionRules.ForMethod(options, Method.MaximumLikelihood) with { Seed = 0 };
        if (!models.TryGetValue(key, out var built))
        {
            var frame = ModelFrame.Build(data, formula, options);
            var warnings = frame.Warnings.ToList();
            models[key] = built = (ModelBuilder.Build(frame, options, warnings), [.. warnings]);
        }

        return built;
    }
}

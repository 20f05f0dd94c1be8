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
    private readonly Dictionary<Model, Pilot> pilots = new(ReferenceEqualityComparer.Instance);

    public RegressionFit Fit(FitOptions options)
    {
        var (model, warnings) = ModelFor(options);
        var chosen = densities.GetValueOrDefault(DensityKey(options))?.Warnings.Where(warning => warning.Kind == WarningKind.Bandwidth) ?? [];
        var fit = Fitting.Fit(model, WithBandwidths(options), [.. warnings, .. chosen], cancellationToken);
        KeepBandwidths(options, fit.Solution);
        return fit;
    }

    /// <summary>
    /// The estimates of <see cref="Fit"/> by one of the kernel methods, with the scale last; null if it did not converge.
    /// They share one pilot fit and get no errors or checks, which together cost more than the minimization.
    /// </summary>
    public double[]? KernelEstimates(FitOptions options)
    {
        var model = ModelFor(options).Model;
        Estimator estimator = options.Method == Method.Marginal
            ? new MarginalEstimator { FindPilot = SharedPilot }
            : new KernelEstimator(options.Method!.Value) { FindPilot = SharedPilot };
        var solution = estimator.Fit(model, WithBandwidths(options), cancellationToken);
        KeepBandwidths(options, solution);
        return solution.Converged ? Array.ConvertAll(CoefficientMap.All(model), map => map.Estimate(solution.Theta)) : null;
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

    private void KeepBandwidths(FitOptions options, Solution solution)
    {
        if (solution.Density is { } density)
        {
            densities.TryAdd(DensityKey(options), density);
        }
    }

    private Pilot SharedPilot(Model model, CancellationToken token)
    {
        if (!pilots.TryGetValue(model, out var pilot))
        {
            pilots[model] = pilot = Pilot.Fit(model, token);
        }

        return pilot;
    }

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

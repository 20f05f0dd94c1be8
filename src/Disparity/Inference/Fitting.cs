namespace Disparity;

/// <summary>The one path from a model frame to a fit.</summary>
internal static class Fitting
{
    public static RegressionFit Fit(ModelFrame frame, FitOptions options, CancellationToken cancellationToken)
    {
        frame = AbsorptionRules.Obstacle(options) is { } obstacle ? frame.WithLevelColumns(obstacle) : frame;
        var warnings = frame.Warnings.ToList();
        return Fit(ModelBuilder.Build(frame, options, warnings), options, warnings, cancellationToken);
    }

    /// <summary>Fits a model that is already built, adding to the warnings that its building gave.</summary>
    public static RegressionFit Fit(Model model, FitOptions options, List<FitWarning> warnings, CancellationToken cancellationToken)
    {
        cancellationToken = cancellationToken.OrHost();
        cancellationToken.ThrowIfStopped();
        var method = options.Method ?? Estimator.DefaultFor(model, options);
        OptionRules.Check(options, method);
        ModelBuilder.CheckMethod(model, MethodTraits.Of(method));
        options = options with { Method = method };
        if (AbsorbedFit.DenseFrame(model, options) is { } dense)
        {
            return Fit(dense, options, cancellationToken);
        }

        var solution = Estimator.For(method).Fit(model, options, cancellationToken);
        model = solution.Model ?? model;
        var covariance = solution.Covariance ?? FisherInformation.Covariance(model, solution.Theta);
        warnings.AddRange(solution.Warnings);
        warnings.AddRange(DataChecks.Check(model));
        warnings.AddRange(DataChecks.CheckUnits(model, solution.Theta));
        warnings.AddRange(Separation.Check(model, solution, solution.InverseInformation ?? covariance, cancellationToken));
        if (!solution.Converged)
        {
            warnings.Add(
                new(
                    WarningKind.NotConverged,
                    "The fit did not converge, so the estimates may be wrong. Simplify the model, or compare another method."));
        }

        var isSeparated = warnings.Exists(warning => warning.Kind == WarningKind.Separation);
        solution = ChosenErrors.Apply(model, options, solution with { Covariance = covariance }, isSeparated);
        return new(model, options, solution, warnings);
    }
}

namespace Disparity;

/// <summary>
/// The paper's estimator: minimizes a disparity to a conditional density estimate, whether centered, uncentered or homoscedastic.
/// </summary>
internal sealed class KernelEstimator(Method method) : Estimator
{
    /// <summary>The information per observation, in whose norm a step of 1 moves the model by about a standard deviation.</summary>
    public static double[] StepMetric(Model model, double[] theta) =>
        Array.ConvertAll(FisherInformation.At(model, theta), value => value / model.Rows);

    /// <summary>Gives a model's pilot fit. A caller that fits one model in many ways can remember it.</summary>
    public Func<Model, CancellationToken, Pilot> FindPilot { get; init; } = Pilot.Fit;

    public override Solution Fit(Model model, FitOptions options, CancellationToken cancellationToken)
    {
        var observations = model.ExpandFrequencies("a kernel estimate");
        var layout = DensityLayout.Of(observations, options, method);
        var pilot = FindPilot(observations, cancellationToken);
        if (pilot.IsExact)
        {
            return pilot.Solution;
        }

        var gross = layout.Centered.Length > 0 && options.BandwidthRule == BandwidthRule.Robust && options.Disparity.IgnoresFarOutliers
            ? new GrossResponses().Watch(observations, pilot.Solution.Theta)
            : null;
        var estimate = new KernelEstimate(
            layout, BandwidthSelector.Select(layout, options, pilot.IsOutlier, cancellationToken), cancellationToken, gross);
        var problem = new DisparityProblem(observations, estimate, options, cancellationToken);
        var start = Pilot.Widen(observations, pilot.Solution.Theta, estimate.Bandwidths.Response);
        var solution = problem.Solve(estimate, start, StepMetric(observations, start), new Rng(options.Seed, -2), cancellationToken);
        var density = new ConditionalDensity(model.Frame, estimate, DensityChecks.Check(estimate));
        return solution with
        {
            Density = density,
            PilotTheta = pilot.Solution.Theta,
            Warnings = [.. density.Warnings, .. KernelFitChecks.Check(observations, estimate, pilot, cancellationToken)],
            DeferredRowWeights = new(() =>
                KernelWeights.For(
                    model,
                    solution.Theta,
                    options.Disparity,
                    KernelWeights.Densities(estimate, options, () => Pilot.FindRemote(observations, start)))),
            CreateReplicator = () =>
            {
                var metric = StepMetric(observations, solution.Theta);
                return (rng, token) =>
                {
                    var drawn = estimate.Resample(rng);
                    var refit = problem.Solve(estimate.WithResponse(drawn, token), solution.Theta, metric, rng, token);
                    return Separation.FailIfFound(observations, refit) with { Sample = observations with { Response = drawn } };
                };
            },
        };
    }
}

namespace Disparity;

/// <summary>
/// The marginal method of the paper's Section 6.2: the coefficients with the scale held at the MAD, then the scale with them held.
/// </summary>
internal sealed class MarginalEstimator : Estimator
{
    // The objective sees the slopes only through the residuals' spread, so it needs a generous bandwidth at any n.
    private const double RobustBandwidthInScales = 0.6;

    private const double OutlierInScales = 4;

    // So few outliers move the median by one rank at most.
    private const int FewOutliers = 2;

    /// <summary>Gives a model's pilot fit. A caller that fits one model in many ways can remember it.</summary>
    public Func<Model, CancellationToken, Pilot> FindPilot { get; init; } = Pilot.Fit;

    public override Solution Fit(Model model, FitOptions options, CancellationToken cancellationToken)
    {
        var problem = new LinearProblem(model, Method.Marginal);
        var pilot = FindPilot(model, cancellationToken);
        if (pilot.IsExact)
        {
            return pilot.Solution;
        }

        var chosen = options.ResponseBandwidth is null && options.BandwidthRule != BandwidthRule.Robust
            ? BandwidthSelector.Select(DensityLayout.Of(model, options, Method.Uncentered), options, null, cancellationToken)
            : null;
        var start = pilot.Solution.Theta;
        var pilotScale = LinearProblem.ScaleOf(model, start);
        var bandwidth = options.ResponseBandwidth ?? chosen?.Response[0] ?? RobustBandwidthInScales * pilotScale;
        var outlying = options.BandwidthRule == BandwidthRule.Robust ? OutlierInScales * pilotScale : double.PositiveInfinity;
        var solution = Solve(model, problem.Z, problem.Y, start[..^1], bandwidth, outlying, options.Disparity, cancellationToken);
        return solution with
        {
            PilotTheta = start,
            Warnings = chosen?.Warnings ?? [],
            CreateReplicator = () =>
            {
                var residuals = problem.Residuals(solution.Theta);
                return (rng, token) =>
                {
                    double[] y = [.. problem.Y.Select(
                        (value, row) => value - residuals[row] + residuals[rng.Next(residuals.Length)] + bandwidth * rng.NextNormal())];
                    var refit = Solve(model, problem.Z, y, solution.Theta[..^1], bandwidth, outlying, options.Disparity, token);
                    double[] drawn = [.. y.Select(
                        (value, row) => value / Math.Sqrt(model.Precisions?[row] ?? 1) + (model.Mean.Offset?[row] ?? 0))];
                    return refit with { Sample = model with { Response = Matrix.FromColumn(drawn) } };
                };
            },
        };
    }

    /// <summary>
    /// The MAD, kept below the spread of the smoothed good rows. Outliers raise it, and a model wider than their density would be
    /// matched best by wrong slopes, which widen the residuals.
    /// </summary>
    private static double HeldScale(double[] residuals, double bandwidth, double outlying)
    {
        var scale = Statistics.Spread(residuals, 0);
        var good = Array.FindAll(residuals, residual => Math.Abs(residual) <= outlying);
        return good.Length == 0 || residuals.Length - good.Length <= FewOutliers
            ? scale
            : Math.Min(scale, double.Hypot(Statistics.Spread(good, 0), bandwidth / 3));
    }

    private static Solution Solve(
        Model model,
        Matrix z,
        double[] y,
        double[] start,
        double bandwidth,
        double outlying,
        DisparityMeasure disparity,
        CancellationToken cancellationToken)
    {
        var residuals = new double[y.Length];
        RowKernels.Residuals(z, y, start, residuals);
        var scale = HeldScale(residuals, bandwidth, outlying);
        var objective = new MarginalObjective(z, y, residuals, scale, bandwidth, disparity);

        // On a basis, Z′Z is near n·I, so this is the information per row.
        var metric = new double[start.Length * start.Length];
        for (var j = 0; j < start.Length; j++)
        {
            metric[j * (start.Length + 1)] = (model.Precisions?.Average() ?? 1) / (scale * scale);
        }

        var coefficients = Newton.Minimize(objective, start, metric, cancellationToken);
        var density = objective.Density(coefficients.Theta);
        var logScale = Newton.Minimize(
            new ScaleObjective(density, disparity, y.Length), [Math.Log(double.Hypot(scale, bandwidth))], [2], cancellationToken);
        double[] theta = [.. coefficients.Theta, 0];
        model.Predictors[1].SetConstant(theta, logScale.Theta[0]);
        return new(theta, coefficients.Converged && logScale.Converged)
        {
            DeferredRowWeights = new(() =>
            {
                RowKernels.Residuals(z, y, theta, residuals);
                var densities = residuals.Select(
                    (residual, row) => density.DensityNear([residual], [bandwidth]) * Math.Sqrt(model.Precisions?[row] ?? 1));
                return KernelWeights.For(model, theta, disparity, [.. densities]);
            }),
        };
    }

    /// <summary>The disparity between a fixed density of residuals and a normal density around 0, as a function of its log scale.</summary>
    private sealed class ScaleObjective(NodeSet set, DisparityMeasure disparity, int rows) : IObjective
    {
        private readonly NodeSum sum = new(GaussianDistribution.Instance, disparity, set.Masses.Length);

        public int Dimension => 1;

        public double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> hessian)
        {
            Span<double> both = stackalloc double[2], pairs = stackalloc double[4];
            var value = sum.Evaluate(new([0, theta[0]]), set, set.Points.Span, both, pairs);
            (gradient[0], hessian[0]) = (rows * both[1], rows * pairs[3]);
            return rows * value;
        }
    }
}

namespace Disparity;

/// <summary>Huber's M-estimator as R's <c>MASS::rlm</c> defines it: from least squares, with the MAD re-estimated at every step.</summary>
internal sealed class HuberEstimator : Estimator
{
    private const double Corner = 1.345;
    private const int MaxIterations = 500;

    // The asymptotic variance of the log of the MAD, times n, over that of the log standard deviation.
    private const double MadVarianceRatio = 2.721;

    public static (double[] Coefficients, double[] Residuals, double Scale, bool Converged) Iterate(
        LinearProblem problem, CancellationToken cancellationToken)
    {
        var coefficients = problem.Solve().Coefficients;
        var (residuals, rounding) = (problem.Residuals(coefficients), problem.RoundingError());
        for (var iteration = 0; ; iteration++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var scale = Statistics.Mad(residuals, 0);
            if (scale <= rounding)
            {
                return (coefficients, residuals, 0, true);
            }

            var previous = coefficients;
            coefficients = problem.Solve(Weights(residuals, scale)).Coefficients;
            residuals = problem.Residuals(coefficients);
            var settled = Spans.Distance(previous, coefficients) < 1e-7 * scale + rounding / 8;
            if (settled || iteration == MaxIterations)
            {
                return (coefficients, residuals, scale, settled);
            }
        }
    }

    public override Solution Fit(Model model, FitOptions options, CancellationToken cancellationToken)
    {
        var problem = new LinearProblem(model, Method.Huber);
        var (coefficients, residuals, scale, converged) = Iterate(problem, cancellationToken);
        var weights = Weights(residuals, Math.Max(scale, problem.RoundingError()));

        // Huber's (1981) variance, with his correction for small samples.
        var (n, p) = (residuals.Length, coefficients.Length);
        var inside = weights.Count(weight => weight == 1) / (double)n;
        var correction = 1 + p * (1 - inside) / ((n - 1) * inside);
        var variance = residuals.Select((residual, row) => Math.Pow(residual * weights[row], 2))
            .Sum() / (n - p) * Math.Pow(correction / inside, 2);
        var solution = problem.ToSolution(coefficients, scale, problem.Solve().UnscaledCovariance(), scale > 0 ? variance : 0, n - p);
        solution.Covariance![p, p] *= MadVarianceRatio;
        return solution with { Converged = converged, RowWeights = weights };
    }

    private static double[] Weights(double[] residuals, double scale) =>
        Array.ConvertAll(residuals, residual => Math.Abs(residual) <= Corner * scale ? 1 : Corner * scale / Math.Abs(residual));
}

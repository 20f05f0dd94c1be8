namespace Disparity;

/// <summary>Gervini and Yohai's (2002) reweighted least squares, started from the Huber fit as in the paper.</summary>
internal sealed class GerviniYohaiEstimator : Estimator
{
    private const double Threshold = 2.5;

    public override Solution Fit(Model model, FitOptions options, CancellationToken cancellationToken)
    {
        var problem = new LinearProblem(model, Method.GerviniYohai);
        var (_, residuals, scale, converged) = HuberEstimator.Iterate(problem, cancellationToken);
        scale = Math.Max(scale, problem.RoundingError());
        var sizes = Array.ConvertAll(residuals, residual => residual == 0 ? 0 : Math.Abs(residual) / scale);
        var cutoff = Cutoff([.. sizes.Order()]);
        return problem.FitKept(Array.ConvertAll(sizes, size => size < cutoff ? 1.0 : 0)) with { Converged = converged };
    }

    /// <summary>The smallest size to reject: as many rows go as the tail beyond the threshold has in excess of a normal one.</summary>
    private static double Cutoff(double[] sorted)
    {
        var (n, excess) = (sorted.Length, 0.0);
        for (var i = n - 1; i >= 0 && sorted[i] >= Threshold; i--)
        {
            excess = Math.Max(excess, n - i - 2 * n * Special.NormalCdf(-sorted[i]));
        }

        // Only whole rows of excess go, which is what reproduces the paper's phosphorus fit.
        var rejected = (int)(excess + 1e-3);
        return rejected > 0 ? sorted[n - rejected] : double.PositiveInfinity;
    }
}

namespace Disparity;

/// <summary>First guesses at θ, by regressing a response that has been carried to the scale of the linear predictor.</summary>
internal static class Starts
{
    /// <summary>Sets the predictor's part of θ, and returns the scale of the residuals.</summary>
    public static double Regress(Predictor predictor, IEnumerable<double> working, bool robust, double[] theta, CancellationToken cancellationToken)
    {
        var y = working.Select((value, row) => value - (predictor.Offset?[row] ?? 0)).ToArray();
        if (robust)
        {
            var (coefficients, scale) = SEstimator.Fit(predictor.Z, y, null, cancellationToken);
            coefficients.CopyTo(theta, predictor.First);
            return scale;
        }

        LeastSquares.Solve(predictor.Z, y)?.Coefficients.CopyTo(theta, predictor.First);
        LeastSquares.Residuals(predictor.Z, y, theta.AsSpan(predictor.First), y);
        return Statistics.Norm(y) / Math.Sqrt(y.Length);
    }
}

namespace Disparity;

/// <summary>First guesses at θ, by regressing a response that has been carried to the scale of the linear predictor.</summary>
internal static class Starts
{
    /// <summary>Sets the predictor's part of θ, and returns the scale of the residuals.</summary>
    public static double Regress(
        Predictor predictor, IEnumerable<double> working, bool robust, double[] theta, CancellationToken cancellationToken) =>
        Regress(
            predictor.Z,
            [.. working.Select((value, row) => value - (predictor.Offset?[row] ?? 0))],
            robust,
            theta.AsSpan(predictor.First),
            cancellationToken);

    /// <summary>Sets the coefficients, and returns the scale of the residuals.</summary>
    public static double Regress(Matrix z, double[] y, bool robust, Span<double> coefficients, CancellationToken cancellationToken)
    {
        if (robust)
        {
            var (found, scale) = SEstimator.Fit(z, y, cancellationToken);
            found.CopyTo(coefficients);
            return scale;
        }

        var residuals = new double[y.Length];
        LeastSquares.Solve(z, y)?.Coefficients.CopyTo(coefficients);
        RowKernels.Residuals(z, y, coefficients, residuals);
        return Statistics.Norm(residuals) / Math.Sqrt(y.Length);
    }

    /// <summary>The log of a starting scale, for models whose other parameters cannot be estimated beside an exact fit.</summary>
    public static double LogScale(double scale, double[] y, string name) =>
        scale > 1e-14 * Statistics.Mad(y, 0) ? Math.Log(scale) : throw Refusal.Of(
        $"'{name}' is constant, mostly tied at the same value, or an exact function of the other variables, so it has no scale. "
        + $"Fit it alone, with the gaussian family.");
}

namespace Disparity;

/// <summary>A model's first guess at θ, which its distribution fills in.</summary>
internal sealed class StartingValues(Model model, bool isRobust, CancellationToken cancellationToken) : IStartingValues
{
    private Sites? sites;

    public double[] Theta { get; } = new double[model.Dimension];

    public bool IsRobust => isRobust;

    public Matrix Response => model.Response;

    public Site SiteAt(int row) => (sites ??= model.Evaluate(Theta))[row];

    public string RowLabel(int row) => model.Frame.RowLabel(row);

    public void ThrowIfStopped() => cancellationToken.ThrowIfStopped();

    public Matrix Basis(int parameter) => model.Predictors[parameter].Z;

    public double Regress(int parameter, double[] working)
    {
        var predictor = model.Predictors[parameter];
        var y = predictor.Offset is { } offset ? [.. working.Select((value, row) => value - offset[row])] : working;
        sites = null;
        return Regress(predictor.Z, y, Theta.AsSpan(predictor.First));
    }

    public double Regress(Matrix z, double[] y, Span<double> coefficients)
    {
        if (isRobust)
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

    public void Set(int parameter, ReadOnlySpan<double> coefficients)
    {
        coefficients.CopyTo(Theta.AsSpan(model.Predictors[parameter].First));
        sites = null;
    }

    public void SetConstant(int parameter, double value)
    {
        model.Predictors[parameter].SetConstant(Theta, value);
        sites = null;
    }
}

namespace Disparity;

/// <summary>The fit of a measurement whose surface passes through most of the rows, so that its scale is zero.</summary>
internal static class ExactFit
{
    /// <summary>The exact fit that a best start of scale zero leads to; null if there is none.</summary>
    /// <param name="starts">The starts, best first.</param>
    /// <param name="sample">The equations that they are of.</param>
    /// <param name="model">The model of all the rows.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Solution? Find(List<Iterate> starts, WeightedEquations sample, Model model, CancellationToken cancellationToken)
    {
        if (starts is not [var start, ..] || !(start.Scale == 0 || start.Theta.Contains(double.NegativeInfinity)))
        {
            return null;
        }

        var equations = sample.For(new(model));
        if (equations.Linked is not { } y)
        {
            return model.Distribution is { Curve: not null, HasNormalErrors: true } ? OfCurve(model, start.Theta) : null;
        }

        var isLinear = model.Distribution.IsLinearNormal;
        var rounding = Rounding.Of(y);
        rounding = isLinear ? rounding : rounding with { ExactScale = RobustStarts.ExactScale, Step = 0 };
        var descent = new ScaleDescent(equations.Z, y, rounding.ExactScale);
        var onAllRows = descent.Descend(new(start.Theta[..model.Mean.Count], 0), 0, 1e-2, cancellationToken);
        if (onAllRows.Scale > 0)
        {
            return null;
        }

        var theta = new double[model.Dimension];
        descent.Polish(onAllRows).Coefficients.CopyTo(theta, 0);
        var residuals = LongArrays.Zeros(model.Rows);
        RowKernels.Residuals(equations.Z, y, theta, residuals);
        if (rounding.Explains(residuals))
        {
            return null;
        }

        return Solution(model, theta, residuals, rounding) with
        {
            DegreesOfFreedom = isLinear ? Math.Max(1, model.Rows - model.Mean.Count) : double.PositiveInfinity,
        };
    }

    /// <summary>A curve's robust start is exact already, if it is so on all the rows.</summary>
    private static Solution? OfCurve(Model model, double[] start)
    {
        double[] theta = [.. start];
        model.Scale!.SetConstant(theta, 0);
        var y = model.Response.Column(0);
        var residuals = SpreadCurve.FittedValues(model, theta);
        Spans.Subtract(y, residuals, residuals);
        var rounding = Rounding.Of(y);
        var isExact = 2 * residuals.Count(rounding.IsExact) > model.Rows && !rounding.Explains(residuals);
        return isExact ? Solution(model, theta, residuals, rounding) : null;
    }

    private static Solution Solution(Model model, double[] theta, double[] residuals, Rounding rounding)
    {
        model.Scale!.SetConstant(theta, double.NegativeInfinity);
        return LinearProblem.Exact(theta) with
        {
            RowWeights = Array.ConvertAll(residuals, residual => rounding.IsExact(residual) ? 1.0 : 0),
            Warnings = [LinearProblem.ExactFitWarning(), .. rounding.Warnings()],
        };
    }
}

namespace Disparity;

/// <summary>
/// A Gaussian model of constant scale as plain least squares: the offset subtracted, and each row scaled by the root of its precision.
/// </summary>
internal sealed class LinearProblem
{
    private readonly Model model;

    public LinearProblem(Model model, Method method)
        : this(Require(model, method))
    {
    }

    public LinearProblem(Model model)
    {
        (this.model, Z, Y) = (model, model.Mean.Z, model.Response.Column(0));
        if (model.Mean.Offset is { } offset)
        {
            Y = [.. Y.Select((y, row) => y - offset[row])];
        }

        if (model.Precisions is { } precisions)
        {
            var roots = new double[precisions.Length];
            Spans.Sqrt(precisions, roots);
            Z = new(Z.Rows, [.. Z.AllColumns.Select(column => LikelihoodObjective.Combine(column, roots)!)]);
            Y = LikelihoodObjective.Combine(Y, roots)!;
        }
    }

    public Matrix Z { get; }

    public double[] Y { get; }

    public static bool Covers(Model model) => model.Distribution.IsLinearNormal && !model.HasScaleFormula;

    /// <summary>The log σ in a θ of such a model, for a row of precision 1.</summary>
    public static double LogScaleOf(Model model, double[] theta) => theta[^1] * model.Predictors[1].Z[0, 0];

    /// <summary>That σ itself.</summary>
    public static double ScaleOf(Model model, double[] theta) => Math.Exp(LogScaleOf(model, theta));

    public static FitWarning ExactFitWarning() => new(
        WarningKind.ExactFit,
        "The fit is exact: the rows that count lie on the fitted surface (or have a constant response), "
        + "so the scale and the standard errors are zero. "
        + "Check that the response is not computed from the covariates, or mostly tied at the same value.");

    /// <summary>The solution at a θ whose log scale is −∞.</summary>
    public static Solution Exact(double[] theta) =>
        new(theta) { Covariance = new(theta.Length, theta.Length), Warnings = [ExactFitWarning()] };

    public double[] Residuals(ReadOnlySpan<double> coefficients)
    {
        var residuals = LongArrays.Unset<double>(Y.Length);
        RowKernels.Residuals(Z, Y, coefficients, residuals);
        return residuals;
    }

    public LeastSquares Solve(double[]? weights = null) => LeastSquares.Solve(Z, Y, weights) ?? throw Refusal.Of(
        $"The rows that keep their weight do not determine every coefficient, as when all rows of a rare level are rejected. "
        + $"Merge rare levels, or use the weighted method.");

    /// <summary>The size of residual that rounding alone explains.</summary>
    public double RoundingError() => 16 * 2.2e-16 * Statistics.Mad(Y, 0);

    /// <summary>Least squares on the rows with weight 1, with the scale and standard errors of R's <c>lm</c>.</summary>
    public Solution FitKept(double[]? kept)
    {
        var fit = Solve(kept);
        var residuals = Residuals(fit.Coefficients);
        if (kept is not null)
        {
            Spans.Multiply(residuals, kept, residuals);
        }

        var freedom = (kept?.Sum() ?? Y.Length) - Z.Columns;
        var scale = Statistics.Norm(residuals) / Math.Sqrt(Math.Max(1, freedom));
        scale = scale > RoundingError() ? scale : 0;
        return ToSolution(fit.Coefficients, scale, fit.UnscaledCovariance(), scale * scale, Math.Max(1, freedom)) with
        {
            RowWeights = kept,
            CreateObjective = scale > 0 ? () => new LikelihoodObjective(model, kept) : null,
        };
    }

    /// <summary>Lays out a fit whose coefficients have the covariance <paramref name="factor"/> times <paramref name="unscaled"/>.</summary>
    public Solution ToSolution(double[] coefficients, double scale, Matrix unscaled, double factor, double freedom)
    {
        var size = coefficients.Length;
        var (theta, covariance) = (new double[size + 1], new Matrix(size + 1, size + 1));
        coefficients.CopyTo(theta, 0);
        model.Predictors[1].SetConstant(theta, Math.Log(scale));
        for (var j = 0; j < size; j++)
        {
            Spans.Multiply(unscaled.Column(j), factor, covariance.Column(j));
        }

        covariance[size, size] = scale > 0 ? 1 / (2 * freedom) : 0;
        return new(theta) { Covariance = covariance, DegreesOfFreedom = freedom, Warnings = scale > 0 ? [] : [ExactFitWarning()] };
    }

    private static Model Require(Model model, Method method) => Covers(model) ? model : throw Refusal.Of(
        $"The {OptionRules.Name(method)} method is for Gaussian models without a scale formula. "
        + $"Leave the method out to get the default for this model.");
}

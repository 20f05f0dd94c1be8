using System.Numerics.Tensors;

namespace Disparity;

/// <summary>The weighted method for a Gaussian model.</summary>
internal sealed class WeightedLinearFit
{
    private readonly Model model;
    private readonly DisparityMeasure disparity;
    private readonly CancellationToken cancellationToken;
    private readonly LinearProblem problem;
    private readonly Rounding rounding;

    // Precisions are rescaled to average 1, which keeps the basis at its own size. Scales are multiplied back by this.
    private readonly double unit = 1;

    public WeightedLinearFit(Model model, DisparityMeasure disparity, CancellationToken cancellationToken)
    {
        (this.model, this.disparity, this.cancellationToken) = (model, disparity, cancellationToken);
        if (model.Precisions is { } precisions)
        {
            var average = TensorPrimitives.Average<double>(precisions);
            (model, unit) = (model with { Precisions = Array.ConvertAll(precisions, precision => precision / average) }, Math.Sqrt(average));
        }

        problem = new(model, Method.Weighted);
        rounding = Rounding.Of(problem.Y);
    }

    public Solution Solve()
    {
        if (!disparity.IgnoresFarOutliers)
        {
            return new LinearProblem(model, Method.Weighted).FitKept(null);
        }

        var (z, y) = (problem.Z, problem.Y);
        if (z.Rows > WeightedEstimator.ComparisonRows(z.Columns))
        {
            var rows = SpanningSample.Rows(z, WeightedEstimator.ComparisonRows(z.Columns));
            (z, y) = (Gather.Rows(z, rows), Gather.Rows(y, rows));
        }

        var starts = SEstimator.Search(z, y, rounding.ExactScale, cancellationToken);
        if (starts[0].Scale == 0)
        {
            var exact = new ScaleDescent(problem.Z, problem.Y, rounding.ExactScale);
            starts[0] = exact.Descend(starts[0], 0, 1e-2, cancellationToken);
            if (starts[0].Scale == 0 && ExactSolution(exact.Polish(starts[0]).Coefficients) is { } solution)
            {
                return solution;
            }
        }

        return Solve(z, y, starts);
    }

    private Solution Solve(Matrix z, double[] y, List<Candidate> starts)
    {
        // The kernel must bridge the gaps in rounded data, or each value in the tails would look like a cluster of outliers.
        var pearson = new PearsonWeights(disparity, Math.Max(PearsonWeights.KernelWidth, rounding.Step / 2 / rounding.Widen(starts[0].Scale)));
        var blend = new RootBlend(new LinearRoots(z, y, rounding, pearson, cancellationToken).Explore(starts), SquaredErrors);
        if (z.Rows < problem.Z.Rows)
        {
            var whole = new LinearRoots(problem.Z, problem.Y, rounding, pearson, cancellationToken);
            blend.Continue(whole.Follow(new(blend.Best.Coefficients, blend.Best.Scale), blend.Best.HasHeavyTails, []) ?? whole.LeastSquaresRoot());
        }

        var weights = blend.Weights();
        var fit = problem.Solve(weights);
        var scale = Math.Exp(blend.Average(root => Math.Log(Math.Max(root.Scale, rounding.ExactScale))));
        var freedom = Math.Max(1, TensorPrimitives.Sum<double>(weights) - z.Columns);
        var variance = scale * scale * blend.Average(root => VarianceFactor(root, pearson));
        var solution = problem.ToSolution(fit.Coefficients, scale * unit, fit.UnscaledCovariance(), variance, freedom);
        blend.AddDisagreement(fit.Coefficients, solution.Covariance!);
        return solution with
        {
            Converged = blend.Converged,
            RowWeights = weights,
            Warnings = [.. TiesWarning(), .. blend.Warnings(null)],
            CreateObjective = () => new LikelihoodObjective(model, weights),
        };

        double SquaredErrors(Root root, double[] gap)
        {
            var change = new double[z.Rows];
            RowKernels.Residuals(z, change, gap, change);
            return Math.Pow(Statistics.Norm(change) / rounding.Widen(root.Scale), 2);
        }
    }

    /// <summary>How much a root's variance exceeds that of least squares with fixed weights, because the weights follow the fit.</summary>
    private double VarianceFactor(Root root, PearsonWeights pearson)
    {
        if (!root.HasHeavyTails)
        {
            return 1;
        }

        var (residuals, scale) = (problem.Residuals(root.Coefficients), rounding.Widen(root.Scale));
        double kept = 0, squares = 0, slopes = 0;
        for (var i = 0; i < residuals.Length; i++)
        {
            var (z, weight) = (residuals[i] / scale, root.Weights[i]);
            (kept, squares, slopes) = (kept + weight, squares + weight * z * weight * z, slopes + HeavyTails.Slope(z));
        }

        return Math.Max(1, squares / (kept - problem.Z.Columns) * Math.Pow(kept / Math.Max(slopes, kept / 2), 2));
    }

    private Solution? ExactSolution(double[] coefficients)
    {
        var residuals = problem.Residuals(coefficients);
        var size = coefficients.Length;
        return rounding.Explains(residuals) ? null : problem.ToSolution(coefficients, 0, new(size, size), 0, Math.Max(1, residuals.Length - size)) with
        {
            RowWeights = Array.ConvertAll(residuals, residual => rounding.IsExact(residual) ? 1.0 : 0),
            Warnings = [LinearProblem.ExactFitWarning(), .. TiesWarning()],
        };
    }

    private IEnumerable<FitWarning> TiesWarning() => rounding.TiedShare is > 0.5 and < 1
        ? [Refusal.Warning(
            WarningKind.TiedResponses,
            $"About {100 * rounding.TiedShare:F0}% of the responses are tied at the same value, so a robust Gaussian fit may take all the others for outliers. For ratings or counts, choose the binomial, poisson or multinomial family, or the ml method.")]
        : [];
}

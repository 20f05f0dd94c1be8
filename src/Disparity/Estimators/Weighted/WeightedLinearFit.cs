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

    // The rows on which the roots are compared.
    private readonly Matrix z;
    private readonly double[] y;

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
        (z, y) = WeightedEstimator.ComparisonRows(problem.Z) is { } rows
            ? (Gather.Rows(problem.Z, rows), Gather.Rows(problem.Y, rows))
            : (problem.Z, problem.Y);
    }

    public Solution Solve()
    {
        var starts = SEstimator.Search(z, y, rounding.ExactScale, cancellationToken);
        if (starts[0].Scale == 0)
        {
            var descent = new ScaleDescent(problem.Z, problem.Y, rounding.ExactScale);
            starts[0] = descent.Descend(starts[0], 0, 1e-2, cancellationToken);
            if (starts[0].Scale == 0 && ExactSolution(descent.Polish(starts[0]).Coefficients) is { } solution)
            {
                return solution;
            }
        }

        return Solve(starts);
    }

    /// <summary>Fits from a start that is known to be good, without a search.</summary>
    public Solution Solve(Candidate start) => Solve([start]);

    private Solution Solve(List<Candidate> starts)
    {
        // The kernel must bridge the gaps in rounded data, or each value in the tails would look like a cluster of outliers.
        var pearson = new PearsonWeights(
            disparity, null, Math.Max(PearsonWeights.KernelWidth, rounding.Step / 2 / rounding.Widen(starts[0].Scale)));
        var roots = new LinearRoots(z, y, rounding, pearson, cancellationToken);
        var blend = new RootBlend(roots.Explore(starts));
        var factor = blend.Average(roots.VarianceFactor);
        if (z.Rows < problem.Z.Rows)
        {
            var whole = new LinearRoots(problem.Z, problem.Y, rounding, pearson, cancellationToken);
            IWeighting weighting = blend.Best.HasHeavyTails ? HeavyTails.Instance : pearson;
            blend.Continue(whole.Follow(new(blend.Best.Coefficients, blend.Best.Scale), weighting, []) ?? whole.LeastSquaresRoot());
        }

        var weights = blend.Weights();
        var fit = problem.Solve(weights);
        var scale = Math.Exp(blend.Average(root => Math.Log(Math.Max(root.Scale, rounding.ExactScale))));
        var freedom = Math.Max(1, TensorPrimitives.Sum<double>(weights) - z.Columns);
        var solution = problem.ToSolution(fit.Coefficients, scale * unit, fit.UnscaledCovariance(), scale * scale * factor, freedom);
        blend.AddDisagreement(fit.Coefficients, solution.Covariance!);
        return solution with
        {
            Converged = blend.Converged,
            RowWeights = weights,
            Warnings = [.. rounding.Warnings(), .. blend.Warnings(null)],
            CreateObjective = () => new LikelihoodObjective(model, weights),
            CreateReplicator = () => WeightedBootstrap.Linear(model, disparity, new(fit.Coefficients, scale), weights),
        };
    }

    private Solution? ExactSolution(double[] coefficients)
    {
        var (residuals, size) = (problem.Residuals(coefficients), coefficients.Length);
        if (rounding.Explains(residuals))
        {
            return null;
        }

        return problem.ToSolution(coefficients, 0, new(size, size), 0, Math.Max(1, residuals.Length - size)) with
        {
            RowWeights = Array.ConvertAll(residuals, residual => rounding.IsExact(residual) ? 1.0 : 0),
            Warnings = [LinearProblem.ExactFitWarning(), .. rounding.Warnings()],
        };
    }
}

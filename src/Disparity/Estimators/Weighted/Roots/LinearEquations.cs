using System.Numerics;
using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>The fast path for normal errors about a linear mean: each step is least squares, and the scores are residuals.</summary>
internal sealed class LinearEquations : WeightedEquations
{
    private readonly LinearProblem problem;
    private readonly ReweightedStep step;

    /// <param name="model">The model.</param>
    /// <param name="rounding">How finely the response is recorded; found from it if null.</param>
    public LinearEquations(Model model, Rounding? rounding = null)
        : base(model)
    {
        if (model.Precisions is { } precisions)
        {
            // Precisions that average 1 keep the basis at its own size.
            var average = Spans.Average(precisions);
            var relative = new double[precisions.Length];
            Spans.Divide(precisions, average, relative);
            model = model with { Precisions = relative };
            Unit = Math.Sqrt(average);
        }

        problem = new(model);
        step = new(problem.Z) { MayApproximate = true };
        Rounding = rounding ?? Rounding.Of(problem.Y);
    }

    public Rounding Rounding { get; }

    /// <summary>The factor from a root's scale to the σ of a row with a precision of 1.</summary>
    public double Unit { get; } = 1;

    public override Matrix Z => problem.Z;

    public override double[] Linked => problem.Y;

    public override double LogConstant
    {
        get
        {
            if (Model.Precisions is not null && double.IsNaN(field))
            {
                var logs = LongArrays.Zeros(Model.Rows);
                Spans.Log(Model.Precisions, logs);
                field = Spans.Sum(logs) / 2 - Model.Rows * Math.Log(Unit);
            }

            return Model.Precisions is null ? 0 : field;
        }
    } = double.NaN;

    public static bool Covers(Model model) => model.Distribution.IsLinearNormal && model.HasConstantScale;

    /// <summary>It must bridge the gaps in rounded data, or each value in the tails would look like a cluster of outliers.</summary>
    public override double KernelWidth(double scale) => Math.Max(PearsonWeights.KernelWidth, Rounding.Step / 2 / Judging(scale));

    public override double Judging(double scale) => Rounding.Widen(scale);

    public override List<Candidate> Starts(CancellationToken cancellationToken) =>
        SEstimator.Search(Z, Linked, Rounding.ExactScale, cancellationToken);

    public override Root Maximum(CancellationToken cancellationToken)
    {
        var coefficients = new double[Z.Columns];
        var weights = LongArrays.Filled(Z.Rows, 1);
        Linked.CopyTo(Scores, 0);

        // The second pass corrects the rounding of the first.
        for (var pass = 0; pass < 2; pass++)
        {
            step.Take(weights, Scores, coefficients);
            MoveTo(coefficients);
        }

        return new(this, coefficients, Statistics.Norm(Scores) / Math.Sqrt(Z.Rows - Z.Columns), weights);
    }

    public override void MoveTo(double[] coefficients) => RowKernels.Residuals(Z, Linked, coefficients, Scores);

    public override (double Scale, double Moved) Step(double[] coefficients, double scale, double[] weights, IWeighting weighting)
    {
        var unit = Judging(scale);
        var length = step.Take(weights, Scores, coefficients);
        MoveTo(coefficients);
        var freedom = Spans.Sum(weights) - Z.Columns;
        var next = unit * Math.Sqrt(WeightedSquares(weights, unit) / freedom / weighting.NormalVariance);
        return (next, InSquaredErrors(Math.Max(0, length + Math.Abs(next - scale) - Rounding.ExactScale), unit));
    }

    public override double SquaredErrors(double[] coefficients, double scale, Root root) =>
        InSquaredErrors(Math.Abs(root.Scale - scale) + Spans.Distance(root.Coefficients, coefficients), scale);

    public override double LogJacobian(int row) => 0;

    public override (FactoredInformation? Information, bool IsSeparated) Information(double[] weights) =>
        (step.LastDesign() ?? LeastSquares.Solve(Z, Scores, weights, refines: false), false);

    public override double[] ThetaOf(Root root) => ThetaOf(root.Coefficients, root.Scale * Unit);

    /// <summary>The θ of weighted least squares, with a given σ.</summary>
    public double[] Solve(double[] weights, double sigma) => ThetaOf(problem.Solve(weights).Coefficients, sigma);

    protected override Fault UnscaledFault(int row) => Fault.Measured(Scores[row], 0);

    private double[] ThetaOf(double[] coefficients, double sigma)
    {
        double[] theta = [.. coefficients, 0];
        Model.Scale!.SetConstant(theta, Math.Log(Math.Max(sigma, Rounding.ExactScale * Unit)));
        return theta;
    }

    private double InSquaredErrors(double length, double scale) => Z.Rows * (length / scale) * (length / scale);

    /// <summary>The weighted sum of squares of the residuals in some unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double WeightedSquares(double[] weights, double unit)
    {
        var w = Lanes.Read(weights);
        var r = Lanes.Read(Scores);
        var inverse = 1 / unit;
        var sums = Vector<double>.Zero;
        for (var i = 0; i < w.Length; i++)
        {
            sums += w[i] * r[i] * inverse * r[i] * inverse;
        }

        var squares = Vector.Sum(sums);
        for (var i = w.Length * Lanes.Width; i < weights.Length; i++)
        {
            squares += weights[i] * Scores[i] * inverse * Scores[i] * inverse;
        }

        return squares;
    }
}

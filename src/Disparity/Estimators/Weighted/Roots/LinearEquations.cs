namespace Disparity;

/// <summary>The fast path for normal errors about a linear mean: each step is least squares, and the scores are residuals.</summary>
internal sealed class LinearEquations : WeightedEquations
{
    private readonly LinearProblem problem;
    private readonly ReweightedStep step;
    private readonly double[] coefficients;
    private readonly double[] scratch;

    // The factor from a root's scale to the σ of a row with a precision of 1.
    private readonly double unit;

    /// <param name="reading">The reading.</param>
    /// <param name="rounding">How finely the response is recorded; found from it if null.</param>
    public LinearEquations(Reading reading, Rounding? rounding = null)
        : this(reading, Normalized(reading.Model), rounding)
    {
    }

    private LinearEquations(Reading reading, LinearProblem problem, Rounding? rounding)
        : base(reading, rounding ?? Rounding.Of(problem.Y))
    {
        this.problem = problem;
        step = new(problem.Z) { MayApproximate = true };
        coefficients = new double[Z.Columns];
        scratch = LongArrays.Unset<double>(Model.Rows);
        unit = Model.Precisions is { } precisions ? Math.Sqrt(Spans.Average(precisions)) : 1;
        if (Model.Precisions is not null)
        {
            Spans.Log(Model.Precisions, scratch);
            LogConstant = Model.Count(scratch) / 2 - Total * Math.Log(unit);
        }
    }

    public override Matrix Z => problem.Z;

    public override double[] Linked => problem.Y;

    public override double LogConstant { get; }

    public static bool Covers(Model model) => model.Distribution.IsLinearNormal && model.HasConstantScale;

    public override WeightedEquations For(Reading other) =>
        Covers(other.Model) ? new LinearEquations(other, Rounding) : new ModelEquations(other);

    public override List<Iterate> Starts(CancellationToken cancellationToken) => SEstimator
        .Search(Z, Linked, Rounding!.ExactScale, cancellationToken)
        .ConvertAll(start => PointAt(start.Coefficients, start.Scale));

    public override Iterate Adopt(Iterate other) =>
        other with { Scale = Math.Exp(LinearProblem.LogScaleOf(Model, other.Theta)) / unit };

    public override Root Maximum(CancellationToken cancellationToken)
    {
        var weights = LongArrays.Filled(Z.Rows, 1);
        Array.Clear(coefficients);
        Linked.CopyTo(Scores, 0);

        // The second pass corrects the rounding of the first.
        var counted = Counted(weights);
        TakeStep(counted);
        TakeStep(counted);
        return RootHere(ScaleFor(counted, Spans.LargestSize(Scores) + 1e-300), weights);
    }

    public override RowDensities DensitiesAt(Root root) =>
        new(Model.Frequencies, null, row => Fault.Measured(root.Scores[row], 0));

    protected override void MoveTo(Iterate point)
    {
        point.Theta.AsSpan(0, coefficients.Length).CopyTo(coefficients);
        RowKernels.Residuals(Z, Linked, coefficients, Scores);
    }

    protected override (double Scale, double Moved) Step(double scale, double[] weights, double normalVariance)
    {
        var judging = JudgingScale(scale);
        var counted = Counted(weights);
        var length = TakeStep(counted);
        var next = ScaleFor(counted, judging) / Math.Sqrt(normalVariance);
        return (next, InSquaredErrors(Math.Max(0, length + Math.Abs(next - scale) - Rounding!.ExactScale), judging));
    }

    protected override double SquaredErrorsTo(Iterate point, double scale)
    {
        var distance = Spans.Distance(point.Theta.AsSpan(0, coefficients.Length), coefficients);
        return InSquaredErrors(Math.Abs(point.Scale - scale) + distance, scale);
    }

    protected override Root RootHere(double scale, double[] weights) =>
        new(this, PointAt(coefficients, scale), LongArrays.Copy(Scores), weights)
        {
            Information = step.LastDesign() ?? LeastSquares.Solve(Z, Scores, Counted(weights), refines: false),
        };

    /// <summary>Precisions that average 1 keep the basis at its own size.</summary>
    private static LinearProblem Normalized(Model model)
    {
        if (model.Precisions is not { } precisions)
        {
            return new(model);
        }

        var relative = LongArrays.Unset<double>(precisions.Length);
        Spans.Divide(precisions, Spans.Average(precisions), relative);
        return new(model with { Precisions = relative });
    }

    private double[] Counted(double[] weights) => LikelihoodObjective.Combine(weights, Model.Frequencies)!;

    /// <summary>
    /// The root mean square residual, by way of a unit in which their squares stay within the range of a double.
    /// </summary>
    private double ScaleFor(double[] weights, double size)
    {
        Spans.Multiply(Scores, 1 / size, scratch);
        return size * Math.Sqrt(RowKernels.WeightedSum(weights, scratch, scratch) / (Spans.Sum(weights) - Z.Columns));
    }

    private double TakeStep(double[] weights)
    {
        var length = step.Take(weights, Scores, coefficients);
        RowKernels.Residuals(Z, Linked, coefficients, Scores);
        return length;
    }

    private Iterate PointAt(double[] means, double scale)
    {
        double[] theta = [.. means, 0];
        Model.Scale!.SetConstant(theta, Math.Log(Math.Max(scale, Rounding!.ExactScale) * unit));
        return new(theta, scale);
    }

    private double InSquaredErrors(double length, double scale) => Total * (length / scale) * (length / scale);
}

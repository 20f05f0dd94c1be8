namespace Disparity;

/// <summary>The solver of a model with a column for every coefficient.</summary>
internal sealed class DenseSolver(Model model) : Solver(model)
{
    public override int[]? SampleOf(Model judged) => ComparisonSample.For(judged);

    public override WeightedEquations EquationsOf(Model judged) =>
        LinearEquations.Covers(judged) ? new LinearEquations(new(judged)) : new ModelEquations(new(judged));

    public override WeightedSolution Solve(Verdict verdict, CancellationToken cancellationToken)
    {
        var fitted = verdict.Model;
        var weights = verdict.EquationWeights();
        var judge = verdict.Widening.Apply(fitted);
        var judged = LinearEquations.Covers(judge)
            ? LeastSquaresFit(verdict, weights)
            : LikelihoodFit(judge, verdict, weights, cancellationToken);

        // The family's own equations estimate the mean whatever the variance, so a wider model only judges the rows.
        var solution = verdict.Widening == default
            ? judged
            : MaximumLikelihoodEstimator.Maximize(fitted, fitted.Start(false, cancellationToken), weights, cancellationToken);
        solution = solution with { CreateObjective = solution.IsExact ? null : ObjectiveOf(fitted, weights) };
        return new(verdict, solution, fitted, judged.Theta);
    }

    /// <summary>A closure of its own, since one that held the verdict would keep every root alive as long as the fit.</summary>
    private static Func<IObjective> ObjectiveOf(Model fitted, double[] weights) =>
        () => new LikelihoodObjective(fitted, weights);

    private static Solution LeastSquaresFit(Verdict verdict, double[] weights)
    {
        var model = verdict.Model;
        var problem = new LinearProblem(model);
        double[] theta = [.. problem.Solve(weights).Coefficients, 0];
        var logScale = verdict.LogScale ?? LogScaleOfResiduals(problem, theta, verdict);
        model.Scale!.SetConstant(theta, logScale);
        return double.IsNegativeInfinity(logScale) ? LinearProblem.Exact(theta) : new(theta);
    }

    private static double LogScaleOfResiduals(LinearProblem problem, double[] theta, Verdict verdict)
    {
        var residuals = problem.Residuals(theta);
        var counts = LikelihoodObjective.Combine(verdict.Weights, verdict.Model.Frame.Sampling.Weights)!;
        var roots = LongArrays.Unset<double>(counts.Length);
        Spans.Sqrt(counts, roots);
        Spans.Multiply(residuals, roots, residuals);
        var scale = Statistics.Norm(residuals) / Math.Sqrt(Math.Max(1, verdict.Model.Freedom(counts)));
        return scale > (verdict.Rounding ?? Rounding.Of(problem.Y)).ExactScale ? Math.Log(scale) : double.NegativeInfinity;
    }

    /// <summary>The weighted maximum, with the scale in the units of normal errors.</summary>
    private static Solution LikelihoodFit(Model judge, Verdict verdict, double[] weights, CancellationToken cancellationToken)
    {
        var solution = MaximumLikelihoodEstimator.Maximize(judge, verdict.Theta, weights, cancellationToken);
        if (!solution.IsExact)
        {
            judge.Scale?.AddConstant(solution.Theta, -verdict.LogShrinkage / 2);
        }

        return solution;
    }
}

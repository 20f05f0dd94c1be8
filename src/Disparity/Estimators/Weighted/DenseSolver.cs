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
        double[] theta = [.. new LinearProblem(verdict.Model).Solve(weights).Coefficients, 0];
        verdict.Model.Scale!.SetConstant(theta, verdict.LogScale!.Value);
        return new(theta);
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

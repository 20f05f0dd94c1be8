using System.Numerics.Tensors;

namespace Disparity;

/// <summary>Maximum likelihood for any model.</summary>
internal sealed class MaximumLikelihoodEstimator : Estimator
{
    /// <summary>Maximizes the likelihood, with optional weights on the rows, from a given θ.</summary>
    public static Solution Maximize(Model model, double[] start, double[]? rowWeights, CancellationToken cancellationToken)
    {
        if (start.Contains(double.NegativeInfinity))
        {
            return new(start) { Covariance = new(start.Length, start.Length), Warnings = [LinearProblem.ExactFitWarning()] };
        }

        var minimum = Newton.Minimize(new LikelihoodObjective(model, rowWeights), start, null, cancellationToken);
        IObjective CreateObjective() => new LikelihoodObjective(model, rowWeights);
        return double.IsFinite(minimum.Value)
            ? new(minimum.Theta, minimum.Converged) { RowWeights = rowWeights, CreateObjective = CreateObjective }
            : throw Refusal.Of(
                $"The likelihood is zero or undefined at the starting values. "
                + $"Check the data for extreme values; for a model of your own, check the function and its starting values.");
    }

    public override Solution Fit(Model model, FitOptions options, CancellationToken cancellationToken)
    {
        var solution = LinearProblem.Covers(model)
            ? new LinearProblem(model, Method.MaximumLikelihood).FitKept(null)
            : Maximize(model, model.Start(false, cancellationToken), null, cancellationToken);
        if (solution.IsExact)
        {
            return solution;
        }

        var theta = solution.Theta;
        solution = solution with { CreateEquations = () => new(model, theta) };
        return model.Distribution.HasRelativeScale && !model.HasScaleFormula ? WithPearsonDispersion(model, solution) : solution;
    }

    /// <summary>The standard errors and t tests of R's <c>glm</c>, since the likelihood's own scale is too small at small n.</summary>
    private static Solution WithPearsonDispersion(Model model, Solution solution)
    {
        var distribution = (UnivariateDistribution)model.Distribution;
        var sites = model.Evaluate(solution.Theta);
        var size = model.Mean.Count;
        var freedom = model.Rows - size;
        var ratio = Enumerable.Range(0, model.Rows)
            .Sum(row => Math.Pow(model.Response[row, 0] - distribution.Mean(sites[row]), 2) / distribution.Variance(sites[row]))
            / freedom;
        var covariance = FisherInformation.Covariance(model, solution.Theta);
        for (var j = 0; j < size; j++)
        {
            TensorPrimitives.Multiply(covariance.Column(j), ratio, covariance.Column(j));
        }

        return solution with { Covariance = covariance, DegreesOfFreedom = freedom };
    }
}

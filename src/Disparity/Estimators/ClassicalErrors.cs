namespace Disparity;

/// <summary>
/// The standard errors that R gives a likelihood fit, where they are not those of the Fisher information.
/// </summary>
internal static class ClassicalErrors
{
    public static Solution Apply(Model model, Solution solution)
    {
        if (model.Distribution.UsesObservedInformation)
        {
            var size = model.Dimension;
            var information = new double[size * size];
            new LikelihoodObjective(model).Evaluate(solution.Theta, new double[size], information);
            return solution with { Covariance = Cholesky.Invert(information, size) };
        }

        return model.Distribution is UnivariateDistribution { Ordinary: var ordinary } && !model.HasScaleFormula
            && (ordinary.HasRelativeScale || ordinary.HasNormalErrors)
            ? WithPearsonDispersion(model, ordinary, solution)
            : solution;
    }

    /// <summary>
    /// The errors and t tests of <c>glm</c> and <c>nls</c>, since the likelihood's own scale is too small at small n.
    /// </summary>
    private static Solution WithPearsonDispersion(Model model, UnivariateDistribution ordinary, Solution solution)
    {
        var sites = model.Evaluate(solution.Theta);
        var size = model.MeanCoefficients;
        int[] rows = [.. Enumerable.Range(0, model.Rows).Where(
            row => !model.Distribution.HasPointMass || model.Response[row, 0] != 0)];
        var freedom = rows.Length - size;
        var ratio = rows.Sum(
            row => Math.Pow(model.Response[row, 0] - ordinary.Mean(sites[row]), 2) / ordinary.Variance(sites[row]))
            / freedom;
        var covariance = FisherInformation.Covariance(model, solution.Theta);
        if (model.Distribution.HasPointMass)
        {
            // The sizes are estimated from the rows that are not zero, rather than from those expected not to be.
            var sizes = model.Select(rows) with { Distribution = ordinary };
            var given = FisherInformation.Covariance(
                sizes with { Predictors = [.. sizes.Predictors.SkipLast(1)] },
                solution.Theta.AsSpan(0, model.Predictors[^1].First));
            for (var j = 0; j < given.Columns; j++)
            {
                given.Column(j).CopyTo(covariance.Column(j), 0);
            }
        }

        for (var j = 0; j < size; j++)
        {
            Spans.Multiply(covariance.Column(j), ratio, covariance.Column(j));
        }

        double[] theta = [.. solution.Theta];
        if (ordinary.HasNormalErrors)
        {
            var scale = model.Scale!;
            theta[scale.First] += Math.Log(ratio) / 2 / scale.Z[0, 0];
            covariance[scale.First, scale.First] *= (double)rows.Length / freedom;
        }

        return solution with { Theta = theta, Covariance = covariance, DegreesOfFreedom = freedom };
    }
}

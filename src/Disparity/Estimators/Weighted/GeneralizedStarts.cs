namespace Disparity;

/// <summary>Robust starting values for counts, proportions and Gamma responses.</summary>
internal static class GeneralizedStarts
{
    /// <summary>A Gamma fit is exact if its relative errors are below this, where the shape is too large to work with.</summary>
    public const double ExactScale = 1e-7;

    private const int MaxStarts = 3;

    /// <summary>Values of θ, best first. An exact Gamma fit has a log scale of −∞.</summary>
    public static IEnumerable<double[]> For(Model model, CancellationToken cancellationToken)
    {
        // A response of 0 or 1 has no residuals to fit, but can do harm only from a far row of the design.
        if (model.Distribution is not BinomialDistribution || model.Trials?.Any(trials => trials > 1) == true)
        {
            var y = OnLinkScale(model);
            foreach (var candidate in SEstimator.Search(model.Mean.Z, y, ExactScale, cancellationToken).Take(MaxStarts))
            {
                var theta = new double[model.Dimension];
                candidate.Coefficients.CopyTo(theta, 0);
                model.Scale?.SetConstant(theta, Math.Log(Math.Max(0.8 * candidate.Scale, model.Distribution is GammaDistribution ? 0 : 0.1)));
                yield return theta;
            }
        }

        if (CentralRows(model.Mean.Z) is { } central)
        {
            var start = model.Start(false, cancellationToken);
            yield return Newton.Minimize(new LikelihoodObjective(model, central), start, null, cancellationToken).Theta;
        }
    }

    public static double[] OnLinkScale(Model model) =>
        model.OnLinkScale((UnivariateDistribution)model.Distribution, model.Distribution.Link!);

    /// <summary>Weights that all but drop the rows far out along some column of the basis; null if there are none.</summary>
    private static double[]? CentralRows(Matrix z)
    {
        double[]? weights = null;
        for (var j = 0; j < z.Columns; j++)
        {
            var center = Statistics.Median(z.Column(j));
            var limit = 3.5 * Statistics.Mad(z.Column(j), center);
            for (var row = 0; limit > 1e-9 && row < z.Rows; row++)
            {
                // What little weight is left still fixes the coefficient of a rare level, whose rows are all far.
                var distance = Math.Abs(z[row, j] - center) / limit;
                if (distance > 1)
                {
                    weights ??= [.. Enumerable.Repeat(1.0, z.Rows)];
                    weights[row] = Math.Min(weights[row], 0.01 / Math.Pow(distance, 3));
                }
            }
        }

        return weights;
    }
}

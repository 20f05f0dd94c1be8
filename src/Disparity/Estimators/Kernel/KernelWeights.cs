namespace Disparity;

/// <summary>The weight (A(δ) + 1)/(δ + 1) that the disparity's estimating equation gives to the density at each observation.</summary>
internal static class KernelWeights
{
    /// <summary>The weights of a model's rows, given the estimate's density at each of its observations.</summary>
    public static double[] For(Model model, double[] theta, DisparityMeasure disparity, double[] densities)
    {
        var (sites, y, weights) = (model.Evaluate(theta), new double[model.Response.Columns], new double[model.Rows]);
        for (int row = 0, observation = 0; row < weights.Length; observation += (int)(model.Frequencies?[row] ?? 1), row++)
        {
            model.Response.CopyRow(row, y);

            // An observation adds to the density where it lies, so a density of 0 means that it was too remote to tabulate.
            weights[row] = densities[observation] > 0
                ? disparity.Weight(Math.Exp(Math.Log(densities[observation]) - model.Distribution.LogDensity(sites[row], y)) - 1)
                : 0;
        }

        return weights;
    }

    /// <summary>The estimate's density at each of its observations: exactly, or for large data at the nearest node.</summary>
    public static double[] Densities(KernelEstimate estimate, FitOptions options, Func<bool[]> findRemote)
    {
        var (densities, y) = (new double[estimate.Layout.Rows], new double[estimate.Response.Columns]);
        var exact = !estimate.IsBinned || options.Integration == Integration.MonteCarlo;
        var targets = estimate.Target(estimate.Layout.Covariates, densities.Length, exact);
        if (exact)
        {
            foreach (var (row, distribution) in ConditionalDistribution.At(estimate, targets, default))
            {
                estimate.Response.CopyRow(row, y);
                densities[row] = distribution.Density(y);
            }

            return densities;
        }

        var table = Quadrature.Tabulate(estimate, targets, options.Disparity, findRemote, default);
        for (var row = 0; row < densities.Length; row++)
        {
            estimate.Residuals.CopyRow(row, y);
            densities[row] = table.Sets[row].DensityNear(y, estimate.Bandwidths.Response);
        }

        return densities;
    }
}

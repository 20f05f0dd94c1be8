using System.Numerics.Tensors;

namespace Disparity;

/// <summary>Variances that do not take the weights as fixed, or the model's spread as right.</summary>
internal static class OldSandwich
{
    // Wide enough, in scales, that the slope is not at the mercy of one row on the edge of being discounted.
    private const double Shift = 0.15;

    /// <summary>White's covariance, from the rows' own scores, for a family without a scale.</summary>
    public static Matrix Empirical(Model model, double[] theta, double[] weights, double spread)
    {
        var (bread, sites, y) = (FisherInformation.Covariance(model, theta, weights), model.Evaluate(theta), model.Response.Column(0));
        var (z, size) = (model.Mean.Z, theta.Length);
        double[] squares = new double[y.Length], score = [0], hessian = [0], image = new double[size], meat = new double[size * size];
        for (var row = 0; row < y.Length; row++)
        {
            model.Distribution.Derivatives(sites[row], y.AsSpan(row, 1), score, hessian);

            // The fit takes up a row's residual as far as it has leverage, and all of it in a level of one row. The average stands in.
            z.CopyRow(row, image);
            var information = -weights[row] * hessian[0];
            var leverage = information * Enumerable.Range(0, size).Sum(j => image[j] * TensorPrimitives.Dot<double>(bread.Column(j), image));
            var square = Math.Pow(weights[row] * score[0], 2) + Math.Clamp(leverage, 0, 1) * spread * spread * information;
            squares[row] = weights[row] > 0 ? (model.Frequencies?[row] ?? 1) * square : 0;
        }

        RowKernels.CrossProducts(z, squares, y, meat, new double[size]);
        var covariance = new Matrix(size, size);
        for (var j = 0; j < size; j++)
        {
            for (var k = 0; k < size; k++)
            {
                image[k] = Enumerable.Range(0, size).Sum(l => meat[Math.Max(k, l) * size + Math.Min(k, l)] * bread[l, j]);
            }

            for (var k = 0; k < size; k++)
            {
                covariance[k, j] = TensorPrimitives.Dot<double>(bread.Column(k), image);
            }
        }

        return covariance;
    }

    /// <summary>Huber's E ψ² / (E ψ′)² for ψ = weight × residual, as a multiple of the variance that fixed weights would give.</summary>
    public static double Factor(IWeighting weighting, double[] residuals, double scale, double[] weights, double[]? frequencies = null)
    {
        double[] z = new double[residuals.Length], shifted = new double[z.Length], moved = new double[z.Length];
        TensorPrimitives.Divide(residuals, scale, z);
        double kept = 0, squares = 0, pulls = 0;
        for (var i = 0; i < z.Length; i++)
        {
            var counted = weights[i] * (frequencies?[i] ?? 1);
            (kept, squares, pulls) = (kept + counted, squares + counted * z[i] * z[i], pulls + counted * weights[i] * z[i] * z[i]);
        }

        var variance = squares > 0 ? pulls / squares * weighting.NormalVariance : 1;
        var slope = (Pull(Shift) - Pull(-Shift)) / (2 * Shift * kept);
        return Math.Max(1, variance / Math.Pow(Math.Clamp(slope, 0.5, 1), 2));

        double Pull(double shift)
        {
            TensorPrimitives.Add(z, shift, shifted);
            weighting.Compute(shifted, 1, moved);
            return TensorPrimitives.Dot<double>(LikelihoodObjective.Combine(moved, frequencies), shifted);
        }
    }
}

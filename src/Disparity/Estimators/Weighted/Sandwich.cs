using System.Numerics.Tensors;

namespace Disparity;

/// <summary>The part of an estimate's variance that comes from its weights following the fit.</summary>
internal static class Sandwich
{
    // Wide enough, in scales, that the slope is not at the mercy of one row on the edge of being discounted.
    private const double Shift = 0.15;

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

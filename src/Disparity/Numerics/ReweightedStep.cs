using System.Numerics.Tensors;

namespace Disparity;

/// <summary>
/// One step of reweighted least squares. It regresses residuals rather than responses, so each step also corrects the rounding
/// of the one before. It owns scratch space, so each thread needs its own.
/// </summary>
internal sealed class ReweightedStep(Matrix z)
{
    private readonly double[] factor = new double[z.Columns * z.Columns];

    /// <summary>The last step.</summary>
    public double[] Change { get; } = new double[z.Columns];

    /// <summary>Moves the coefficients, and returns the length of the move: about the root mean square change in the fitted values.</summary>
    public double Take(double[] weights, double[] residuals, Span<double> coefficients)
    {
        RowKernels.CrossProducts(z, weights, residuals, factor, Change);
        if (Cholesky.TryFactor(factor, Change.Length, 1e-10))
        {
            Cholesky.Solve(factor, Change);
        }
        else if (LeastSquares.Solve(z, residuals, weights) is { } careful)
        {
            careful.Coefficients.CopyTo(Change, 0);
        }
        else
        {
            SolveDetermined(weights, residuals);
        }

        TensorPrimitives.Add(coefficients, Change, coefficients);
        return Statistics.Norm(Change);
    }

    /// <summary>A slight ridge leaves alone the directions that no weighted row determines.</summary>
    private void SolveDetermined(double[] weights, double[] residuals)
    {
        RowKernels.CrossProducts(z, weights, residuals, factor, Change);
        for (var i = 0; i < factor.Length; i += Change.Length + 1)
        {
            factor[i] += 1e-9 * factor[i] + 1e-100;
        }

        if (Cholesky.TryFactor(factor, Change.Length))
        {
            Cholesky.Solve(factor, Change);
        }
        else
        {
            Array.Clear(Change);
        }
    }
}

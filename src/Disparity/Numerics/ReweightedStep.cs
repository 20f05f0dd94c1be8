namespace Disparity;

/// <summary>
/// One step of reweighted least squares. It regresses residuals rather than responses, so each step also corrects the rounding
/// of the one before. It owns scratch space, so each thread needs its own.
/// </summary>
internal sealed class ReweightedStep(Matrix z)
{
    // Forming Z′WZ takes about as long as one round of conjugate gradients for every so many columns.
    private const int ColumnsPerRound = 24;

    // The rounds end when the gradient's squared length has fallen to this share. The next step corrects the rest.
    private const double LeftOver = 0.01;

    private readonly double[] factor = new double[z.Columns * z.Columns];
    private bool hasFactor;
    private bool isFactorCurrent;

    /// <summary>Whether a step need only lead to the same fixed point. Z must then never change.</summary>
    public bool MayApproximate { get; init; }

    /// <summary>The last step.</summary>
    public double[] Change { get; } = new double[z.Columns];

    /// <summary>Moves the coefficients, and returns the length of the move: about the root mean square change in the fitted values.</summary>
    public double Take(double[] weights, double[] residuals, Span<double> coefficients)
    {
        isFactorCurrent = false;
        if (!(MayApproximate && hasFactor && z.Columns >= 2 * ColumnsPerRound && TryConjugateGradients(weights, residuals)))
        {
            Solve(weights, residuals);
        }

        Spans.Add(Change, coefficients, coefficients);
        return Statistics.Norm(Change);
    }

    /// <summary>
    /// Z′WZ under the weights of the last step, if that step left it factored to full precision; else null.
    /// </summary>
    public LeastSquares? LastDesign() => isFactorCurrent ? LeastSquares.FromFactor(factor, Change) : null;

    /// <summary>
    /// Solves by way of an earlier Z′WZ, as the preconditioner. False if that is too unlike the present one.
    /// </summary>
    private bool TryConjugateGradients(double[] weights, double[] residuals)
    {
        var size = z.Columns;
        double[] gradient = new double[size], solved = new double[size];
        double[] direction = new double[size], image = new double[size];
        RowKernels.AddResidualMoments(z, weights, residuals, [], gradient);
        Array.Clear(Change);
        var first = Precondition();
        var length = first;
        solved.CopyTo(direction, 0);
        for (var round = 0; round < size / ColumnsPerRound; round++)
        {
            // With no response, the moments are −Z′WZ times the direction.
            Array.Clear(image);
            RowKernels.AddResidualMoments(z, weights, [], direction, image);
            var stride = -length / Spans.Dot(direction, image);
            Spans.MultiplyAdd(direction, stride, Change, Change);
            Spans.MultiplyAdd(image, stride, gradient, gradient);
            var next = Precondition();
            if (next < LeftOver * first)
            {
                return true;
            }

            Spans.MultiplyAdd(direction, next / length, solved, direction);
            length = next;
        }

        return false;

        double Precondition()
        {
            gradient.CopyTo(solved, 0);
            Cholesky.Solve(factor, solved);
            return Spans.Dot(gradient, solved);
        }
    }

    private void Solve(double[] weights, double[] residuals)
    {
        RowKernels.CrossProducts(z, weights, residuals, factor, Change);
        isFactorCurrent = hasFactor = Cholesky.TrySolve(factor, Change, 1e-10);
        if (hasFactor)
        {
            return;
        }

        if (LeastSquares.Solve(z, residuals, weights) is { } careful)
        {
            careful.Coefficients.CopyTo(Change, 0);
        }
        else
        {
            SolveDetermined(weights, residuals);
        }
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

namespace Disparity;

/// <summary>
/// One step of reweighted least squares. It regresses residuals rather than responses, so each step also corrects the rounding
/// of the one before. It owns scratch space, so each thread needs its own.
/// </summary>
internal sealed class ReweightedStep(Matrix z)
{
    // From this many columns on, Z′WZ is most of a step's cost, and is kept while no weight moves by more than the drift.
    private const int ManyColumns = 32;
    private const double MostDrift = 0.3;

    // The range in which the best length of a step from a kept Z′WZ shows it to be still nearly right.
    private const double LeastLength = 0.8;
    private const double MostLength = 1.25;

    private readonly double[] factor = new double[z.Columns * z.Columns];
    private double[]? factoredWeights;
    private double[]? scratch;

    /// <summary>Whether a step need only lead to the same fixed point. Z must then never change.</summary>
    public bool MayApproximate { get; init; }

    /// <summary>The last step.</summary>
    public double[] Change { get; } = new double[z.Columns];

    /// <summary>Moves the coefficients, and returns the length of the move: about the root mean square change in the fitted values.</summary>
    public double Take(double[] weights, double[] residuals, Span<double> coefficients)
    {
        if (!MayApproximate || !TryKeptFactor(weights, residuals))
        {
            Solve(weights, residuals);
        }

        Spans.Add(coefficients, Change, coefficients);
        return Statistics.Norm(Change);
    }

    private bool TryKeptFactor(double[] weights, double[] residuals)
    {
        if (factoredWeights is null)
        {
            return false;
        }

        var rows = weights.AsSpan(0, z.Rows);
        scratch ??= new double[z.Rows];
        Spans.Subtract(rows, factoredWeights, scratch);
        if (Spans.LargestSize(scratch) > MostDrift)
        {
            return false;
        }

        var moments = new double[Change.Length];
        RowKernels.AddResidualMoments(z, rows, residuals, [], moments);
        moments.CopyTo(Change, 0);
        Cholesky.Solve(factor, Change);
        Array.Clear(scratch);
        RowKernels.Combine(z, 0, scratch, Change, 1, scratch);
        var length = Spans.Dot(moments, Change) / RowKernels.Dot(rows, scratch, scratch);
        Spans.Multiply(Change, length, Change);
        return length is > LeastLength and < MostLength;
    }

    private void Solve(double[] weights, double[] residuals)
    {
        factoredWeights = null;
        RowKernels.CrossProducts(z, weights, residuals, factor, Change);
        if (Cholesky.TryFactor(factor, Change.Length, 1e-10))
        {
            Cholesky.Solve(factor, Change);
            factoredWeights = MayApproximate && z.Columns >= ManyColumns ? weights[..z.Rows] : null;
        }
        else if (LeastSquares.Solve(z, residuals, weights) is { } careful)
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

namespace Disparity;

/// <summary>One linear predictor: Z times its own part of θ, plus an offset.</summary>
/// <param name="Parameter">What it predicts.</param>
/// <param name="Design">The design of the fitted rows, with the names of its columns and terms.</param>
/// <param name="Basis">The basis of that design.</param>
/// <param name="First">Where its part of θ starts.</param>
internal sealed record Predictor(Parameter Parameter, Design Design, Basis Basis, int First)
{
    /// <summary>The model's rows in the basis.</summary>
    public Matrix Z { get; init; } = Basis.Z;

    public double[]? Offset { get; init; } = Design.Offset;

    /// <summary>The length of its part of θ.</summary>
    public int Count => Z.Columns;

    public void Evaluate(ReadOnlySpan<double> theta, Span<double> eta) => Evaluate(theta, 0, eta);

    /// <summary>Overwrites its values at a run of rows.</summary>
    public void Evaluate(ReadOnlySpan<double> theta, int first, Span<double> eta)
    {
        if (Offset is null)
        {
            eta.Clear();
        }

        RowKernels.Combine(Z, first, Offset is null ? eta : Offset.AsSpan(first, eta.Length), theta[First..], 1, eta);
    }

    /// <summary>Sets its part of θ so that the predictor, apart from its offset, is as near a constant as the design allows.</summary>
    public void SetConstant(Span<double> theta, double value)
    {
        theta.Slice(First, Count).Clear();
        if (Design.HasIntercept)
        {
            theta[First] = value / Z[0, 0];
            return;
        }

        var constant = LongArrays.Filled(Z.Rows, value);
        LeastSquares.Solve(Z, constant)?.Coefficients.CopyTo(theta[First..]);
    }

    /// <summary>Changes its part of θ so that the predictor rises by as near a constant as the design allows.</summary>
    public void AddConstant(Span<double> theta, double value)
    {
        var change = new double[theta.Length];
        SetConstant(change, value);
        Spans.Add(theta, change, theta);
    }
}

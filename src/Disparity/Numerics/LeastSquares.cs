namespace Disparity;

/// <summary>Weighted least squares on a <see cref="Basis"/>.</summary>
internal sealed class LeastSquares : FactoredInformation
{
    // The least share of a column's sum of squares that the earlier ones may leave, for Z′WZ to be precise enough.
    private const double SafePivot = 1e-6;

    private LeastSquares(double[] coefficients, double[] factor)
        : base(factor, coefficients.Length) => Coefficients = coefficients;

    public double[] Coefficients { get; }

    /// <summary>Solves, or returns null if the rows with weight do not determine every coefficient.</summary>
    /// <param name="z">The basis.</param>
    /// <param name="y">The response.</param>
    /// <param name="weights">The weights; 1 if null.</param>
    /// <param name="refines">Whether the coefficients are wanted to their last digits, which takes one more pass.</param>
    public static LeastSquares? Solve(Matrix z, double[] y, double[]? weights = null, bool refines = true)
    {
        var size = z.Columns;
        double[] factor = new double[size * size], coefficients = new double[size];
        RowKernels.CrossProducts(z, weights, y, factor, coefficients);

        // The normal equations are safe on a basis, unless gross leverage points or the weights spoil it.
        if (!Cholesky.TrySolve(factor, coefficients, SafePivot))
        {
            return SolveByRotations(z, y, weights);
        }

        if (!refines)
        {
            return new(coefficients, factor);
        }

        // One step of refinement recovers the digits that a large common level of y costs.
        var correction = new double[size];
        RowKernels.AddResidualMoments(z, weights, y, coefficients, correction);
        Cholesky.Solve(factor, correction);
        Spans.Add(coefficients, correction, coefficients);
        return new(coefficients, factor);
    }

    /// <summary>A copy of a solution from the Cholesky factor of Z′WZ; null if that is too near singular to trust.</summary>
    public static LeastSquares? FromFactor(double[] factor, double[] coefficients)
    {
        var size = coefficients.Length;
        for (var i = 0; i < size; i++)
        {
            var row = factor.AsSpan(i * size, i + 1);
            if (!(row[i] * row[i] > SafePivot * Spans.Dot(row, row)))
            {
                return null;
            }
        }

        return new([.. coefficients], [.. factor]);
    }

    /// <summary>Givens rotations keep each row's own precision, however unequal the rows' sizes.</summary>
    private static LeastSquares? SolveByRotations(Matrix z, double[] y, double[]? weights)
    {
        var size = z.Columns;
        double[] factor = new double[size * size], rotated = new double[size], row = new double[size];
        for (var i = 0; i < z.Rows; i++)
        {
            var root = Math.Sqrt(weights?[i] ?? 1);
            z.CopyRow(i, row);
            Spans.Multiply(row, root, row);
            var response = y[i] * root;
            for (var j = 0; j < size; j++)
            {
                if (row[j] == 0)
                {
                    continue;
                }

                var radius = double.Hypot(factor[j * size + j], row[j]);
                var (cos, sin) = (factor[j * size + j] / radius, row[j] / radius);
                for (var k = j; k < size; k++)
                {
                    (factor[k * size + j], row[k]) = (cos * factor[k * size + j] + sin * row[k], cos * row[k] - sin * factor[k * size + j]);
                }

                (rotated[j], response) = (cos * rotated[j] + sin * response, cos * response - sin * rotated[j]);
            }
        }

        var smallest = 1e-9 * Math.Sqrt(weights is null ? 1 : Spans.Average(weights));
        for (var j = size - 1; j >= 0; j--)
        {
            if (!(factor[j * size + j] > smallest))
            {
                return null;
            }

            for (var k = j + 1; k < size; k++)
            {
                rotated[j] -= factor[k * size + j] * rotated[k];
            }

            rotated[j] /= factor[j * size + j];
        }

        return new(rotated, factor);
    }
}

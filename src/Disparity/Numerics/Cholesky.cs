namespace Disparity;

/// <summary>Cholesky factorization of small square matrices held row by row in a span, without allocation.</summary>
internal static class Cholesky
{
    /// <summary>
    /// Overwrites the lower triangle with its factor. False if a pivot is not above <paramref name="tolerance"/>
    /// times its diagonal entry, that is, if the matrix is not safely positive definite.
    /// </summary>
    public static bool TryFactor(Span<double> matrix, int size, double tolerance = 1e-15)
    {
        for (var i = 0; i < size; i++)
        {
            var row = matrix.Slice(i * size, i + 1);
            for (var j = 0; j <= i; j++)
            {
                var earlier = matrix.Slice(j * size, j + 1);
                var sum = row[j] - Lanes.Dot(row[..j], earlier);
                if (j == i && !(sum > tolerance * Math.Abs(row[i]) && double.IsFinite(sum)))
                {
                    return false;
                }

                row[j] = j == i ? Math.Sqrt(sum) : sum / earlier[j];
            }
        }

        return true;
    }

    /// <summary>Replaces the right-hand side with the solution.</summary>
    public static void Solve(ReadOnlySpan<double> factor, Span<double> vector)
    {
        SolveLower(factor, vector);
        var size = vector.Length;
        for (var i = size - 1; i >= 0; i--)
        {
            vector[i] /= factor[i * size + i];
            Lanes.AddMultiple(factor.Slice(i * size, i), -vector[i], vector);
        }
    }

    /// <summary>Replaces a vector v with L⁻¹v, for the lower factor L.</summary>
    public static void SolveLower(ReadOnlySpan<double> factor, Span<double> vector)
    {
        var size = vector.Length;
        for (var i = 0; i < size; i++)
        {
            vector[i] = (vector[i] - Lanes.Dot(factor.Slice(i * size, i), vector)) / factor[i * size + i];
        }
    }

    /// <summary>The inverse of a symmetric matrix, or null if it is not positive definite.</summary>
    public static Matrix? Invert(ReadOnlySpan<double> matrix, int size)
    {
        var factor = matrix.ToArray();
        return TryFactor(factor, size) ? InvertFactored(factor, size) : null;
    }

    public static Matrix InvertFactored(ReadOnlySpan<double> factor, int size)
    {
        var inverse = new Matrix(size, size);
        for (var j = 0; j < size; j++)
        {
            inverse[j, j] = 1;
            Solve(factor, inverse.Column(j));
        }

        return inverse;
    }
}

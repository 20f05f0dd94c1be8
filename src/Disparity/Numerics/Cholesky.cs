using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>Cholesky factorization of small square matrices held row by row in a span, without allocation.</summary>
internal static class Cholesky
{
    /// <summary>
    /// Overwrites the lower triangle with its factor. False if a pivot is not above <paramref name="tolerance"/>
    /// times its diagonal entry, that is, if the matrix is not safely positive definite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryFactor(Span<double> matrix, int size, double tolerance = 1e-15)
    {
        // Column by column, so that the divisions of a column need not wait for each other.
        for (var j = 0; j < size; j++)
        {
            var known = matrix.Slice(j * size, j);
            var diagonal = matrix[j * size + j];
            var square = diagonal - Lanes.Dot(known, known);
            if (!(square > tolerance * Math.Abs(diagonal) && double.IsFinite(square)))
            {
                return false;
            }

            var pivot = matrix[j * size + j] = Math.Sqrt(square);
            for (var i = j + 1; i < size; i++)
            {
                matrix[i * size + j] = (matrix[i * size + j] - Lanes.Dot(known, matrix[(i * size)..])) / pivot;
            }
        }

        return true;
    }

    /// <summary>Factors a matrix, and if that succeeds replaces the right-hand side with the solution.</summary>
    public static bool TrySolve(double[] matrix, double[] vector, double tolerance)
    {
        if (vector.Length is > 0 and <= NarrowProducts.Columns)
        {
            return NarrowSolver.TrySolve(matrix, vector, tolerance);
        }

        var isFactored = TryFactor(matrix, vector.Length, tolerance);
        if (isFactored)
        {
            Solve(matrix, vector);
        }

        return isFactored;
    }

    /// <summary>Replaces the right-hand side with the solution.</summary>
    public static void Solve(ReadOnlySpan<double> factor, Span<double> vector)
    {
        SolveLower(factor, vector);
        var size = vector.Length;
        for (var i = size - 1; i >= 0; i--)
        {
            vector[i] *= 1 / factor[i * size + i];
            Lanes.AddMultiple(factor.Slice(i * size, i), -vector[i], vector);
        }
    }

    /// <summary>Replaces a vector v with L⁻¹v, for the lower factor L.</summary>
    public static void SolveLower(ReadOnlySpan<double> factor, Span<double> vector)
    {
        var size = vector.Length;
        for (var i = 0; i < size; i++)
        {
            // The reciprocal is found ahead, while a division would hold up all that follows.
            vector[i] = (vector[i] - Lanes.Dot(factor.Slice(i * size, i), vector)) * (1 / factor[i * size + i]);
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

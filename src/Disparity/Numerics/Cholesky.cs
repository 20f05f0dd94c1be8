using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>Cholesky factorization of small square matrices held row by row in a span, without allocation.</summary>
internal static class Cholesky
{
    // A shorter row is not worth the call of a vector routine.
    private const int LongRow = 16;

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
            var square = Remainder(diagonal, known, known);
            if (!(square > tolerance * Math.Abs(diagonal) && double.IsFinite(square)))
            {
                return false;
            }

            var pivot = matrix[j * size + j] = Math.Sqrt(square);
            for (var i = j + 1; i < size; i++)
            {
                matrix[i * size + j] = Remainder(matrix[i * size + j], known, matrix.Slice(i * size, j)) / pivot;
            }
        }

        return true;
    }

    /// <summary>Factors a matrix, and if that succeeds replaces the right-hand side with the solution.</summary>
    public static bool TrySolve(double[] matrix, double[] vector, double tolerance)
    {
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
            var solved = vector[i] *= 1 / factor[i * size + i];
            for (var k = 0; k < i; k++)
            {
                vector[k] -= solved * factor[i * size + k];
            }
        }
    }

    /// <summary>Replaces a vector v with L⁻¹v, for the lower factor L.</summary>
    public static void SolveLower(ReadOnlySpan<double> factor, Span<double> vector)
    {
        var size = vector.Length;
        for (var i = 0; i < size; i++)
        {
            // The reciprocal is found ahead, while a division would hold up all that follows.
            vector[i] = Remainder(vector[i], factor.Slice(i * size, i), vector[..i]) * (1 / factor[i * size + i]);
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

    /// <summary>An entry less what the known parts of two rows account for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Remainder(double entry, ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        if (left.Length > LongRow)
        {
            return entry - Spans.Dot(left, right);
        }

        for (var k = 0; k < left.Length; k++)
        {
            entry -= left[k] * right[k];
        }

        return entry;
    }
}

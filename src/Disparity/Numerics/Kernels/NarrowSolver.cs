using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>
/// Cholesky's factor and solution for as few unknowns as <see cref="NarrowProducts"/> has columns. A small fit takes some
/// hundred of these, and written out they need no loops and do not wait for their square roots.
/// </summary>
internal static class NarrowSolver
{
    /// <summary>Does what <see cref="Cholesky.TryFactor"/> and <see cref="Cholesky.Solve"/> do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TrySolve(double[] matrix, double[] vector, double tolerance)
    {
        // Missing unknowns are those of an identity matrix. The factors are L·D·L′, with a unit diagonal in L.
        var size = vector.Length;
        var d0 = Entry(0, 0);
        var l10 = Entry(1, 0) / d0;
        var l20 = Entry(2, 0) / d0;
        var l30 = Entry(3, 0) / d0;
        var d1 = Entry(1, 1) - l10 * Entry(1, 0);
        var e21 = Entry(2, 1) - l20 * Entry(1, 0);
        var e31 = Entry(3, 1) - l30 * Entry(1, 0);
        var l21 = e21 / d1;
        var l31 = e31 / d1;
        var d2 = Entry(2, 2) - l20 * Entry(2, 0) - l21 * e21;
        var e32 = Entry(3, 2) - l30 * Entry(2, 0) - l31 * e21;
        var l32 = e32 / d2;
        var d3 = Entry(3, 3) - l30 * Entry(3, 0) - l31 * e31 - l32 * e32;
        if (!(IsSafe(d0, 0) && IsSafe(d1, 1) && IsSafe(d2, 2) && IsSafe(d3, 3)))
        {
            return false;
        }

        var y0 = vector[0];
        var y1 = Right(1) - l10 * y0;
        var y2 = Right(2) - l20 * y0 - l21 * y1;
        var x3 = (Right(3) - l30 * y0 - l31 * y1 - l32 * y2) / d3;
        var x2 = y2 / d2 - l32 * x3;
        var x1 = y1 / d1 - l31 * x3 - l21 * x2;
        vector[0] = y0 / d0 - l30 * x3 - l20 * x2 - l10 * x1;
        var root0 = matrix[0] = Math.Sqrt(d0);
        var root1 = Math.Sqrt(d1);
        var root2 = Math.Sqrt(d2);
        if (size > 1)
        {
            vector[1] = x1;
            matrix[size] = l10 * root0;
            matrix[size + 1] = root1;
        }

        if (size > 2)
        {
            vector[2] = x2;
            matrix[2 * size] = l20 * root0;
            matrix[2 * size + 1] = l21 * root1;
            matrix[2 * size + 2] = root2;
        }

        if (size > 3)
        {
            vector[3] = x3;
            matrix[3 * size] = l30 * root0;
            matrix[3 * size + 1] = l31 * root1;
            matrix[3 * size + 2] = l32 * root2;
            matrix[3 * size + 3] = Math.Sqrt(d3);
        }

        return true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        double Entry(int row, int column) => row < size ? matrix[row * size + column] : row == column ? 1 : 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        double Right(int row) => row < size ? vector[row] : 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        bool IsSafe(double square, int row) => square > tolerance * Math.Abs(Entry(row, row)) && double.IsFinite(square);
    }
}

using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>Copies chosen rows, in the order given.</summary>
internal static class Gather
{
    public static double[] Rows(double[] values, int[] rows)
    {
        var result = LongArrays.Unset<double>(rows.Length);
        Rows(values, rows, result);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Rows(ReadOnlySpan<double> values, int[] rows, Span<double> result)
    {
        for (var i = 0; i < rows.Length; i++)
        {
            result[i] = values[rows[i]];
        }
    }

    public static Matrix Rows(Matrix matrix, int[] rows)
    {
        var columns = new double[matrix.Columns][];
        for (var j = 0; j < columns.Length; j++)
        {
            columns[j] = Rows(matrix.Column(j), rows);
        }

        return new(rows.Length, columns);
    }
}

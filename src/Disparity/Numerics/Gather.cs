namespace Disparity;

/// <summary>Copies chosen rows, in the order given.</summary>
internal static class Gather
{
    public static double[] Rows(double[] values, int[] rows)
    {
        var result = new double[rows.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            result[i] = values[rows[i]];
        }

        return result;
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

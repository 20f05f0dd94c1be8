using System.Numerics.Tensors;

namespace Disparity;

/// <summary>A repeatable random sample of rows, topped up so that every direction of the design, such as a rare level, has several.</summary>
internal static class SpanningSample
{
    // A row is added while its leverage against the sample is above this, so a rare level gets about seven rows.
    private const double MaxLeverage = 0.15;

    /// <summary>About <paramref name="count"/> rows, which must be fewer than the matrix has.</summary>
    public static int[] Rows(Matrix z, int count)
    {
        var (rng, size) = (new Rng(2), z.Columns);
        var rows = new List<int>(count);
        double[] gram = new double[size * size], row = new double[size], image = new double[size];
        var directions = new Matrix(count, size);
        for (var i = 0; i < count; i++)
        {
            // One row from each stretch of the data, so that sorted files are covered evenly.
            rows.Add(rng.Next((int)((long)i * z.Rows / count), (int)((i + 1L) * z.Rows / count)));
            CopyDirection(z, rows[i], row);
            for (var j = 0; j < size; j++)
            {
                directions[i, j] = row[j];
            }
        }

        RowKernels.CrossProducts(directions, [], directions.Column(0), gram, image);
        for (var i = 0; i < gram.Length; i += size + 1)
        {
            gram[i] += 1e-6;
        }

        var inverse = Cholesky.Invert(gram, size)!;
        if (Enumerable.Range(0, size).Max(j => TensorPrimitives.SumOfMagnitudes<double>(inverse.Column(j))) > MaxLeverage)
        {
            TopUp(z, rows, inverse, rng);
        }

        return [.. rows];
    }

    private static void TopUp(Matrix z, List<int> rows, Matrix inverse, Rng rng)
    {
        double[] row = new double[z.Columns], image = new double[z.Columns];
        var others = Enumerable.Range(0, z.Rows).Except(rows).ToArray();
        rng.Shuffle(others);
        foreach (var other in others)
        {
            CopyDirection(z, other, row);
            for (var j = 0; j < row.Length; j++)
            {
                image[j] = TensorPrimitives.Dot<double>(inverse.Column(j), row);
            }

            var leverage = TensorPrimitives.Dot<double>(row, image);
            if (leverage > MaxLeverage)
            {
                rows.Add(other);
                for (var j = 0; j < row.Length; j++)
                {
                    TensorPrimitives.MultiplyAdd<double>(image, -image[j] / (1 + leverage), inverse.Column(j), inverse.Column(j));
                }
            }
        }
    }

    /// <summary>Rows count by direction alone, or gross leverage points would crowd the sample.</summary>
    private static void CopyDirection(Matrix z, int row, double[] direction)
    {
        z.CopyRow(row, direction);
        TensorPrimitives.Divide(direction, Math.Max(Statistics.Norm(direction), 1e-300), direction);
    }
}

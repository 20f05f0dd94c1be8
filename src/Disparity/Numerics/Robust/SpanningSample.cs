namespace Disparity;

/// <summary>An even sample of rows, topped up so that every direction of the design, such as a rare level, has several.</summary>
internal static class SpanningSample
{
    // A row is added while its leverage against the sample is above this, so a rare level gets about seven rows.
    private const double MaxLeverage = 0.15;

    /// <summary>About <paramref name="count"/> rows, or all if there are no more, in an order that follows from their content.</summary>
    public static int[] Rows(Matrix z, RowOrder order, int count)
    {
        var rows = order.Evenly(count);
        if (rows.Length == z.Rows)
        {
            return rows;
        }

        var size = z.Columns;
        var gram = new double[size * size];
        var sample = Gather.Rows(z, rows);
        var inverseSquares = sample.SquaredRowLengths();

        // As in CopyDirection, each row counts as one of unit length.
        Spans.Max(inverseSquares, 1e-300, inverseSquares);
        Spans.Reciprocal(inverseSquares, inverseSquares);
        RowKernels.AddProducts(sample, sample, 0, inverseSquares, gram, size, isLower: true);
        for (var i = 0; i < gram.Length; i += size + 1)
        {
            gram[i] += 1e-6;
        }

        var inverse = Cholesky.Invert(gram, size)!;
        var isThin = inverse.AllColumns.Max(column => Spans.SumOfMagnitudes(column)) > MaxLeverage;
        return isThin ? [.. rows, .. TopUp(z, order.Sort([.. Enumerable.Range(0, z.Rows).Except(rows)]), inverse)] : rows;
    }

    private static IEnumerable<int> TopUp(Matrix z, int[] others, Matrix inverse)
    {
        double[] row = new double[z.Columns], image = new double[z.Columns];
        new Rng(2).Shuffle(others);
        foreach (var other in others)
        {
            CopyDirection(z, other, row);
            for (var j = 0; j < row.Length; j++)
            {
                image[j] = Spans.Dot(inverse.Column(j), row);
            }

            var leverage = Spans.Dot(row, image);
            if (leverage > MaxLeverage)
            {
                yield return other;
                for (var j = 0; j < row.Length; j++)
                {
                    Spans.MultiplyAdd(image, -image[j] / (1 + leverage), inverse.Column(j), inverse.Column(j));
                }
            }
        }
    }

    /// <summary>Rows count by direction alone, or gross leverage points would crowd the sample.</summary>
    private static void CopyDirection(Matrix z, int row, double[] direction)
    {
        z.CopyRow(row, direction);
        Spans.Divide(direction, Math.Max(Statistics.Norm(direction), 1e-300), direction);
    }
}

namespace Disparity;

/// <summary>An information matrix, such as Z′WZ, held as its Cholesky factor.</summary>
internal class FactoredInformation(double[] factor, int size)
{
    public int Size => size;

    /// <summary>Factors a matrix in place; null if it is not positive definite.</summary>
    public static FactoredInformation? Of(double[] matrix, int size) => Cholesky.TryFactor(matrix, size) ? new(matrix, size) : null;

    /// <summary>The inverse of Z′WZ.</summary>
    public Matrix UnscaledCovariance() => Cholesky.InvertFactored(factor, size);

    /// <summary>Replaces a vector v with (Z′WZ)⁻¹v.</summary>
    public void Divide(Span<double> vector) => Cholesky.Solve(factor, vector);

    /// <summary>Half the log determinant of Z′WZ.</summary>
    public double LogVolume()
    {
        var sum = 0.0;
        for (var i = 0; i < factor.Length; i += size + 1)
        {
            sum += Math.Log(factor[i]);
        }

        return sum;
    }

    /// <summary>b′(Z′WZ)b: the weighted sum of squares of the fitted values of coefficients b.</summary>
    public double SumOfSquares(ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var j = 0; j < b.Length; j++)
        {
            var image = 0.0;
            for (var k = j; k < b.Length; k++)
            {
                image += factor[k * b.Length + j] * b[k];
            }

            sum += image * image;
        }

        return sum;
    }

    /// <summary>x′(Z′WZ)⁻¹x for a row x, which is overwritten.</summary>
    public double Leverage(Span<double> row)
    {
        Cholesky.SolveLower(factor, row);
        return Spans.Dot(row, row);
    }

    /// <summary>The same at every row of a matrix.</summary>
    public double[] Leverages(Matrix z) => new RowForm(z, z, UnscaledCovariance()).AtAllRows();
}

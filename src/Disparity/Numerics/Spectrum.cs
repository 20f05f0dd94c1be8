using MathNet.Numerics.LinearAlgebra;

namespace Disparity;

/// <summary>The part of a symmetric matrix that has positive eigenvalues.</summary>
/// <param name="Values">The eigenvalues.</param>
/// <param name="Vectors">Their orthonormal eigenvectors.</param>
internal sealed record Spectrum(double[] Values, double[][] Vectors)
{
    // Below this share of the largest, an eigenvalue is rounding error.
    private const double Negligible = 1e-12;

    public static Spectrum Of(Matrix symmetric)
    {
        if (symmetric.Rows == 0 || !symmetric.AllColumns.All(column => Spans.AreFinite(column)))
        {
            return new([], []);
        }

        var decomposition = Matrix<double>.Build.DenseOfColumnArrays(symmetric.AllColumns).Evd(Symmetricity.Symmetric);
        double[] values = [.. decomposition.EigenValues.Select(value => value.Real)];
        var least = Negligible * Spans.LargestSize(values);
        int[] kept = [.. Enumerable.Range(0, values.Length).Where(k => values[k] > least)];
        return new(Gather.Rows(values, kept), Array.ConvertAll(kept, k => decomposition.EigenVectors.Column(k).ToArray()));
    }

    /// <summary>That of Σ f f′, found from the inner products of the vectors f: quick if they are few and long.</summary>
    public static Spectrum OfOuterProducts(IReadOnlyList<double[]> vectors)
    {
        var inner = Of(new(vectors.Count, [.. vectors.Select(vector => Products(vectors, vector))]));
        var columns = new Matrix(vectors.Count > 0 ? vectors[0].Length : 0, [.. vectors]);
        var directions = columns.Times(new(vectors.Count, inner.Vectors));
        for (var k = 0; k < directions.Columns; k++)
        {
            Spans.Divide(directions.Column(k), Math.Sqrt(inner.Values[k]), directions.Column(k));
        }

        return new(inner.Values, [.. directions.AllColumns]);
    }

    /// <summary>The inner product of each of some vectors with another.</summary>
    public static double[] Products(IEnumerable<double[]> vectors, double[] other) =>
        [.. vectors.Select(vector => Spans.Dot(vector, other))];

    /// <summary>Adds a multiple of v v′ to a matrix.</summary>
    public static void AddOuterProduct(Matrix sum, double[] vector, double factor)
    {
        for (var j = 0; j < vector.Length; j++)
        {
            Spans.MultiplyAdd(vector, factor * vector[j], sum.Column(j), sum.Column(j));
        }
    }

    /// <summary>Adds to a vector a normal draw that has this matrix as its covariance.</summary>
    public void AddNormalDraw(double[] vector, Rng rng)
    {
        for (var k = 0; k < Values.Length; k++)
        {
            Spans.MultiplyAdd(Vectors[k], Math.Sqrt(Values[k]) * rng.NextNormal(), vector, vector);
        }
    }

    /// <summary>Adds the matrix with these eigenvectors, and a function of these eigenvalues, to another.</summary>
    public void AddTo(Matrix sum, Func<double, double> function)
    {
        for (var k = 0; k < Values.Length; k++)
        {
            if (function(Values[k]) is var value and not 0)
            {
                AddOuterProduct(sum, Vectors[k], value);
            }
        }
    }
}

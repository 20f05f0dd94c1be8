using MathNet.Numerics.LinearAlgebra;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class FactorizationTests
{
    [Fact]
    public void Cholesky_finds_a_known_factor_and_solution()
    {
        double[] matrix = [4, 12, -16, 12, 37, -43, -16, -43, 98];
        double[] vector = [-20, -43, 192];

        Assert.True(Cholesky.TryFactor(matrix, 3));
        Cholesky.Solve(matrix, vector);

        Assert.Equal([2, 6, 1, -8, 5, 3], Gather.Rows(matrix, [0, 3, 4, 6, 7, 8]));
        AssertClose([1, 2, 3], vector, 1e-12);
    }

    [Theory]
    [InlineData(1, 2, 1)]
    [InlineData(1, 1, 1)]
    [InlineData(0, 0, 1)]
    [InlineData(1, double.NaN, 1)]
    [InlineData(1, 0, double.PositiveInfinity)]
    public void Cholesky_declines_a_matrix_that_is_not_positive_definite(double first, double between, double last) =>
        Assert.Null(Cholesky.Invert([first, between, between, last], 2));

    [Fact]
    public void Cholesky_judges_each_pivot_in_its_own_units()
    {
        Assert.True(Cholesky.TryFactor([1e200, 0, 0, 1e-200], 2, 1e-6));
        Assert.True(Cholesky.TryFactor([1, 1, 1, 1 + 1e-5], 2, 1e-6));
        Assert.False(Cholesky.TryFactor([1, 1, 1, 1 + 1e-7], 2, 1e-6));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(9, 4)]
    [InlineData(203, 11)]
    public void Least_squares_and_the_inverse_agree_with_a_QR_decomposition(int rows, int size)
    {
        var rng = new Rng(rows);
        var z = Random(rows, size, rng);
        var y = CleanData.Normals(rows, rng);
        var weights = Array.ConvertAll(y, _ => rng.NextDouble());
        var roots = Matrix<double>.Build.DiagonalOfDiagonalArray(Array.ConvertAll(weights, Math.Sqrt));
        var x = roots * Matrix<double>.Build.DenseOfColumnArrays(z.AllColumns);
        var gram = x.TransposeThisAndMultiply(x);
        var b = Vector<double>.Build.Dense(CleanData.Normals(size, rng));

        var fit = LeastSquares.Solve(z, y, weights)!;

        AssertClose(x.QR().Solve(roots * Vector<double>.Build.Dense(y)), fit.Coefficients);
        AssertClose(gram.Inverse().Enumerate(), Entries(fit.UnscaledCovariance()));
        AssertClose(gram.Inverse().Enumerate(), Entries(Cholesky.Invert(gram.ToRowMajorArray(), size)!));
        AssertClose(
            [Math.Log(gram.Determinant()) / 2, b * gram * b, b * gram.Solve(b)],
            [fit.LogVolume(), fit.SumOfSquares(b.ToArray()), fit.Leverage(b.ToArray())]);
    }

    [Fact]
    public void Least_squares_keeps_its_digits_beside_a_row_that_would_swamp_the_normal_equations()
    {
        var z = Random(20, 3, new Rng(1));
        for (var j = 0; j < 3; j++)
        {
            z[7, j] *= 1e9;
        }

        double[] y = [.. Enumerable.Range(0, 20).Select(row => z[row, 0] - 2 * z[row, 1] + 3 * z[row, 2])];

        AssertClose([1, -2, 3], LeastSquares.Solve(z, y)!.Coefficients, 1e-10);
    }

    [Fact]
    public void Least_squares_declines_when_the_weights_leave_a_coefficient_open()
    {
        var z = new Matrix(4, [[1, 1, 1, 1], [0, 0, 0, 1]]);

        AssertClose([2, 7], LeastSquares.Solve(z, [1, 2, 3, 9], [1, 1, 1, 1e-9])!.Coefficients, 1e-6);
        Assert.Null(LeastSquares.Solve(z, [1, 2, 3, 9], [1, 1, 1, 0]));
    }

    [Fact]
    public void A_spectrum_keeps_the_positive_part()
    {
        var positive = new Matrix(2, 2);

        Spectrum.Of(Matrix.FromRows([1, 2, 2, 1], 2)).AddTo(positive, value => value);

        AssertClose([1.5, 1.5, 1.5, 1.5], Entries(positive));
    }

    [Fact]
    public void The_spectrum_of_outer_products_is_that_of_their_sum()
    {
        var vectors = Random(7, 3, new Rng(2)).AllColumns;
        var columns = Matrix<double>.Build.DenseOfColumnArrays(vectors);
        var square = new Matrix(7, 7);

        Spectrum.OfOuterProducts(vectors).AddTo(square, value => value * value);

        AssertClose(columns.TransposeAndMultiply(columns).Power(2).Enumerate(), Entries(square));
    }

    private static Matrix Random(int rows, int size, Rng rng) =>
        new(rows, [.. Enumerable.Range(0, size).Select(_ => CleanData.Normals(rows, rng))]);

    private static IEnumerable<double> Entries(Matrix matrix) => matrix.AllColumns.SelectMany(column => column);
}

using static Disparity.Tests.Samples;

namespace Disparity.Tests;

public class BasisTests
{
    [Theory]
    [InlineData(50, 1, false)]
    [InlineData(3001, 1, false)]
    [InlineData(3001, 1, true)]
    [InlineData(3001, 1e-7, false)]
    public void The_basis_is_orthogonal_and_reproduces_the_design(int rows, double independence, bool hasFarRow)
    {
        var rng = new Rng(1);
        var (a, b) = (Uniform(rng, rows), Uniform(rng, rows));
        a[0] = hasFarRow ? 1e9 : a[0];
        double[] ones = [.. a.Select(_ => 1.0)], year = [.. a.Select(value => 2000 + value)], near = [.. b.Select(
            (value, i) => a[i] + independence * value)];
        var design = new Matrix(rows, [ones, year, near]);
        var basis = new Basis(design, true);
        Assert.All(ones, one => Assert.Equal(1, one));
        for (var j = 0; j < 3; j++)
        {
            AssertClose(basis.Z.Column(j)[1..], basis.Project(design).Column(j)[1..], 1e-12 / independence);
            for (var k = 0; k <= j && !hasFarRow; k++)
            {
                Assert.Equal(j == k ? 1 : 0, basis.Z.Column(j).Zip(basis.Z.Column(k), (p, q) => p * q).Average(), 1e-12);
            }
        }
    }

    [Theory]
    [InlineData(50)]
    [InlineData(3001)]
    public void Sums_of_columns_and_constants_with_rounding_noise_are_aliased(int rows)
    {
        var rng = new Rng(2);
        double[] a = Uniform(rng, rows), b = Uniform(rng, rows), ones = [.. a.Select(_ => 1.0)];
        Assert.Null(new Basis(new(rows, [ones, a, b, [.. a.Zip(b, (p, q) => p + q)]]), true).CoefficientWeights(3));
        Assert.Null(new Basis(new(rows, [ones, a, [.. b.Select(value => 1 + value + 0.1 - value)]]), true).CoefficientWeights(2));
    }
}

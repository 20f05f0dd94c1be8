namespace Disparity.Tests;

public class SEstimatorTests
{
    [Fact]
    public void Agrees_with_R_on_the_stack_loss_data()
    {
        // robustbase 0.95: lmrob.S with tuning.chi = 1.547645.
        double[] air = [80, 80, 75, 62, 62, 62, 62, 62, 58, 58, 58, 58, 58, 58, 50, 50, 50, 50, 50, 56, 70];
        double[] water = [27, 27, 25, 24, 22, 23, 24, 24, 23, 18, 18, 17, 18, 19, 18, 18, 19, 19, 20, 20, 20];
        double[] acid = [89, 88, 90, 87, 87, 87, 93, 93, 87, 80, 89, 88, 82, 93, 89, 86, 72, 79, 80, 82, 91];
        double[] loss = [42, 37, 37, 28, 18, 18, 19, 20, 15, 14, 14, 13, 11, 12, 8, 7, 8, 8, 9, 15, 15];
        var (coefficients, scale) = Fit(loss, air, water, acid);
        Assert.Equal([-36.925417, 0.849575, 0.430474, -0.073539], coefficients, (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.Equal(1.912348, scale, 1e-5);
    }

    [Theory]
    [InlineData(40, 1e15, 0)]
    [InlineData(40, 0, 1e15)]
    [InlineData(3000, 1e15, 0)]
    [InlineData(3000, 0, 1e15)]
    [InlineData(3000, 50, 20)]
    public void Ignores_gross_rows(int rows, double inY, double inX)
    {
        var rng = new Rng(rows);
        double[] x = Normals(rng, rows), other = Normals(rng, rows);
        var y = x.Select((value, i) => 1 + 2 * value - other[i] + 0.1 * rng.NextNormal()).ToArray();
        for (var i = 0; i < rows * 0.3; i++)
        {
            (x[i], y[i]) = (x[i] + inX, y[i] - inY);
        }

        Assert.Equal([1, 2, -1], Fit(y, x, other).Coefficients, (a, b) => Math.Abs(a - b) < 0.15);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(5000)]
    public void Fits_a_level_with_three_rows_one_of_them_bad(int rows)
    {
        var rng = new Rng(rows);
        var (x, level) = (Normals(rng, rows), Enumerable.Range(0, rows).Select(i => i < 3 ? 1.0 : 0).ToArray());
        var y = x.Select((value, i) => value + 50 * level[i] + (i % 10 == 0 ? 100 : 0) + 0.1 * rng.NextNormal()).ToArray();
        (y[1], y[2]) = (x[1] + 50.02, x[2] + 49.98);
        Assert.Equal([0, 1, 50], Fit(y, x, level).Coefficients, (a, b) => Math.Abs(a - b) < 0.2);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(2000)]
    public void An_exact_majority_has_scale_zero(int rows)
    {
        var x = Normals(new Rng(rows), rows);
        var (coefficients, scale) = Fit([.. x.Select((value, i) => 3.1 + 0.7 * value + (i % 4 == 0 ? i + 1 : 0))], x);
        Assert.Equal(0, scale);
        Assert.Equal([3.1, 0.7], coefficients, (a, b) => Math.Abs(a - b) < 1e-13);
    }

    [Fact]
    public void Is_equivariant_and_ignores_the_order_of_rows()
    {
        for (var seed = 0; seed < 50; seed++)
        {
            var rng = new Rng(seed);
            double[] u = Normals(rng, 31), v = Normals(rng, 31), y = [.. Normals(rng, 31).Select((e, i) => e + (i < 6 ? 4 : 0))];
            var (b, scale) = Fit(y, u, v);
            var (c, other) = Fit(
                [.. y.Select((value, i) => -1000 * value + 5 * u[i]).Reverse()],
                [.. u.Select((value, i) => value + v[i]).Reverse()],
                [.. v.Reverse()]);
            Assert.Equal(1000 * scale, other, 1e-4);
            Assert.Equal([-1000 * b[0], 5 - 1000 * b[1], -1000 * b[2]], [c[0], c[1], c[1] + c[2]], (p, q) => Math.Abs(p - q) < 1e-2);
        }
    }

    private static double[] Normals(Rng rng, int count) => [.. Enumerable.Range(0, count).Select(_ => rng.NextNormal())];

    private static (double[] Coefficients, double Scale) Fit(double[] y, params double[][] columns)
    {
        var basis = new Basis(new(y.Length, [[.. y.Select(_ => 1.0)], .. columns]), true);
        var (theta, scale) = SEstimator.Fit(basis.Z, y, default);
        return ([.. Enumerable.Range(0, columns.Length + 1).Select(j => basis.CoefficientWeights(j).Zip(theta, (w, t) => w * t).Sum())], scale);
    }
}

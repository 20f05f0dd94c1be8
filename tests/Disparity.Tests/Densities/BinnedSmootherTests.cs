using static Disparity.Tests.Samples;

namespace Disparity.Tests;

/// <summary>Beyond a few thousand rows the kernel sums are binned. They must stay near the exact ones.</summary>
public class BinnedSmootherTests
{
    private const int Rows = 3000;

    [Theory]
    [InlineData(SmoothingKernel.Gaussian, 1)]
    [InlineData(SmoothingKernel.Gaussian, 2)]
    [InlineData(SmoothingKernel.Gaussian, 3)]
    [InlineData(SmoothingKernel.Epanechnikov, 2)]
    public void Averages_and_draws_agree_with_the_exact_ones(SmoothingKernel kernel, int dimensions)
    {
        var rng = new Rng(1);
        var points = new Matrix(Rows, [.. Enumerable.Range(0, dimensions).Select(_ => Uniform(rng, Rows))]);
        points[0, 0] = 1e12;
        var y = Array.ConvertAll(points.Column(dimensions - 1), x => Math.Sin(3 * x) + rng.NextNormal() / 2);
        var binned = BinnedSmoother.TryCreate(points, points, 0.3, KernelShape.For(kernel));
        var exact = new ExactSmoother(points, points, 0.3, KernelShape.For(kernel)).Average(Bands.Dense([y]), default);

        AssertClose(exact, binned.Average(Bands.Dense([y]), default), 0.025);
        Assert.Equal(0, binned.Draw(0, rng));
        Assert.Equal(exact[1], Enumerable.Range(0, 5000).Average(_ => y[binned.Draw(1, rng)]), 0.05);
    }

    [Theory]
    [InlineData(Method.Centered)]
    [InlineData(Method.Uncentered)]
    [InlineData(Method.Homoscedastic)]
    public void The_fit_is_within_a_tenth_of_a_standard_error_of_the_exact_one(Method method)
    {
        var rng = new Rng(2);
        double[] Normals() => [.. Enumerable.Range(0, 5000).Select(_ => rng.NextNormal())];
        var (a, b) = (Normals(), Normals());
        var data = Table(("a", a), ("b", b), ("y", Normals().Select((error, i) => 1 + a[i] + b[i] + (i % 10 == 0 ? 8 + error : error))));
        var fit = Regression.Fit(data, "y ~ a + b", new() { Method = method });
        Assert.IsNotType<ExactSmoother>(fit.Density.Estimate.Cells[0].Smoother);

        var estimate = new KernelEstimate(fit.Density.Estimate.Layout, fit.Density.Estimate.Bandwidths, default, exact: true);
        var exact = new DisparityProblem(fit.Model, estimate, fit.Options, default)
            .Solve(estimate, fit.Solution.Theta, KernelEstimator.StepMetric(fit.Model, fit.Solution.Theta), rng, default);

        Assert.All(
            fit.Coefficients.Concat(fit.LogScale)
                .Zip(fit.Maps), pair => Assert.Equal(pair.Second.Estimate(exact.Theta), pair.First.Estimate, 0.1 * pair.First.StdError));
    }

    [Fact]
    public void Scattered_gross_outliers_need_no_nodes_in_large_data()
    {
        var (line, rng) = (Line(20_000, 3), new Rng(4));
        var data = Table(("x", line.Values("x")), ("y", line.Values("y").Select((y, i) => i % 10 == 0 ? 1e9 * rng.NextDouble() : y)));
        AssertClose([1, 2], Regression.Fit(data, "y ~ x", new() { Method = Method.Uncentered }).Estimates()[..2], 0.05);
    }
}

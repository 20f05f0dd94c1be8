using Disparity.Data;
using MathNet.Numerics.Distributions;
using static Disparity.Tests.Samples;

namespace Disparity.Tests;

public class ConditionalDensityTests
{
    private static readonly FitOptions Fixed = new() { CenteringBandwidth = 0.7, ConditioningBandwidth = 0.5, ResponseBandwidth = 0.6 };

    [Fact]
    public void A_split_of_the_covariates_agrees_with_section_1_2_written_out()
    {
        var data = Simulated();
        var (x1, x2, g, y, hit) = (data.Values("x1"), data.Values("x2"), data.Values("g"), data.Values("spread"), data.Values("hit"));
        var rows = Enumerable.Range(0, y.Length).ToArray();
        double Kernel(double[] x, int j, double at, double h) => Normal.PDF(at, h * Statistics.StandardDeviation(x), x[j]);
        double Mean(double at) => rows.Sum(j => y[j] * Kernel(x1, j, at, 0.7)) / rows.Sum(j => Kernel(x1, j, at, 0.7));
        double Weight(int j) => g[j] == 1 ? Kernel(x2, j, -0.2, 0.5) : 0;
        var expected = rows.Where(j => hit[j] == 1).Sum(j => Weight(j) * Normal.PDF(y[j] - Mean(x1[j]), 0.6, 1.4 - Mean(0.3))) / rows.Sum(Weight);

        var density = Regression.Density(data, "cbind(hit, spread) ~ x1 + x2 + g", Fixed with { CenterOn = ["x1"], ConditionOn = ["x2", "g"] });

        Assert.Equal(expected, density.At(("x1", 0.3), ("x2", -0.2), ("g", 1)).Density(1, 1.4), 1e-12);
        Assert.Equal(["spread"], density.CenterResponses);
    }

    [Theory]
    [InlineData(SmoothingKernel.Gaussian)]
    [InlineData(SmoothingKernel.Epanechnikov)]
    public void Density_distribution_quantiles_mean_and_draws_agree(SmoothingKernel kernel)
    {
        var at = Regression.Density(Line(30, 1), "y ~ x", Fixed with { Kernel = kernel }).At(("x", 0.4));
        double Integral(Func<double, double> weight, double to) =>
            MathNet.Numerics.Integration.SimpsonRule.IntegrateComposite(y => weight(y) * at.Density(y), -10, to, 20_000);
        var draws = at.Sample(20_000, seed: 2);

        AssertClose([1, 0.3, at.Mean()], [Integral(_ => 1, 15), Integral(_ => 1, at.Quantile(0.3)), Integral(y => y, 15)], 1e-5);
        Assert.Equal(0.3, at.Cdf(at.Quantile(0.3)), 1e-10);
        AssertClose([0.3, at.Mean()], [draws.Count(y => y <= at.Quantile(0.3)) / 20_000.0, draws.Average()], 0.015);
        Assert.Equal(Math.Sqrt(Integral(y => Math.Pow(y - at.Mean(), 2), 15)), Statistics.StandardDeviation(draws), 0.02);
    }

    [Fact]
    public void A_discrete_response_in_discrete_cells_has_its_observed_shares()
    {
        var data = Table(("g", [0, 0, 0, 0, 1, 1, 1, 1]), ("y", [0, 2, 2, 5, 1, 1, 1, 1]));
        var at = Regression.Density(data, "y ~ g", new() { Family = Family.Poisson }).At(("g", 0));
        Assert.Equal([0.5, 0, 0.75, 2, 5, 2.25], [at.Density(2), at.Density(1), at.Cdf(4), at.Quantile(0.75), at.Quantile(0.76), at.Mean()]);
    }

    [Fact]
    public void A_text_response_is_coded_by_its_levels()
    {
        var density = Regression.Density(Datasets.Carrots(), "block ~ 1");
        Assert.Equal(["B1", "B2", "B3"], density.Levels[0]);
        Assert.Equal(1.0 / 3, density.At().Density(2), 1e-12);
    }

    [Fact]
    public void Local_linear_centering_follows_a_plane_even_at_the_edge()
    {
        var data = Simulated();
        var plane = Table(
            ("a", data.Values("x1")),
            ("b", data.Values("x2")),
            ("y", data.Values("x1").Zip(data.Values("x2"), (a, b) => 1 + 2 * a - 3 * b)));
        Assert.Equal(
            1 + 2 + 3, Regression.Density(plane, "y ~ a + b", Fixed with { Centering = Centering.LocalLinear })
                .At(("a", 1), ("b", -1))
                .Mean(), 1e-6);
    }

    [Fact]
    public void Far_from_the_data_a_gaussian_kernel_uses_the_nearest_row_and_a_compact_one_refuses()
    {
        var data = Table(("x", [0, 1, 2, 3, 4]), ("y", [1, 3, 2, 5, 4]));
        Assert.Equal(4, Regression.Density(data, "y ~ x", new() { Method = Method.Uncentered }).At(("x", 1000)).Mean(), 1e-9);
        Assert.Throws<DisparityException>(
            () => Regression.Density(data, "y ~ x", Fixed with { Kernel = SmoothingKernel.Epanechnikov }).At(("x", 1000)));
    }

    [Fact]
    public void Wrong_covariates_are_refused_by_name()
    {
        var density = Regression.Density(Simulated(), "y ~ x1 + g");
        Assert.Contains("'x3'", Assert.Throws<DisparityException>(() => density.At(("x3", 0), ("g", 1))).Message, StringComparison.Ordinal);
        Assert.Contains("'g'", Assert.Throws<DisparityException>(() => density.At(("x1", 0))).Message, StringComparison.Ordinal);
        Assert.Contains("No data", Assert.Throws<DisparityException>(() => density.At(("x1", 0), ("g", 0.5))).Message, StringComparison.Ordinal);
    }
}

using static Disparity.Tests.Samples;

namespace Disparity.Tests;

/// <summary>The tuned and approximate pieces of the weighted method, against plain versions.</summary>
public class WeightedKernelTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(7, 3)]
    [InlineData(32, 4)]
    [InlineData(515, 5)]
    [InlineData(1203, 10)]
    public void Residuals_and_cross_products_are_the_plain_sums(int rows, int size)
    {
        var rng = new Rng(rows);
        var z = new Matrix(rows, [.. Enumerable.Range(0, size).Select(_ => Uniform(rng, rows))]);
        var (y, w, b) = (Uniform(rng, rows), Uniform(rng, rows), Uniform(rng, size));
        double[] residuals = new double[rows], gram = new double[size * size], moments = new double[size];
        RowKernels.Residuals(z, y, b, residuals);
        AssertClose(y.Select((value, i) => value - b.Select((slope, j) => slope * z[i, j]).Sum()), residuals, 1e-13);

        foreach (var weights in new[] { w, null })
        {
            RowKernels.CrossProducts(z, weights, y, gram, moments);
            double Sum(int j, double[] other) => other.Select((value, i) => (weights?[i] ?? 1) * z[i, j] * value).Sum();
            AssertClose(b.Select((_, j) => Sum(j, y)), moments, 1e-12);
            AssertClose(gram.Select((_, cell) => cell % size <= cell / size ? Sum(cell / size, z.Column(cell % size)) : 0), gram, 1e-12);
        }
    }

    [Theory]
    [InlineData(1e-30)]
    [InlineData(1)]
    [InlineData(1e30)]
    public void The_bisquare_scale_solves_its_equation_from_any_guess(double guess)
    {
        double[] residuals = [.. Uniform(new Rng(1), 56), .. Enumerable.Repeat(1e15, 8)];
        var reach = Bisquare.Reach * Bisquare.Scale(residuals, 30, guess, 1e-300, 1e-7);
        Assert.Equal(30, residuals.Sum(residual => 1 - Math.Pow(Math.Max(0, 1 - Math.Pow(residual / reach, 2)), 3)), 1e-9);
    }

    [Fact]
    public void Binned_weights_are_those_of_the_exact_kernel_estimate()
    {
        const double H = PearsonWeights.KernelWidth;
        var rng = new Rng(2);
        double[] z = [.. Enumerable.Range(0, 200).Select(row => rng.NextNormal() + (row < 20 ? 3 : 0))], weights = new double[200];
        new PearsonWeights(DisparityMeasure.Ned, null).Compute(z, 1, weights);
        AssertClose(z.Select(Exact), weights, 0.03);

        double Exact(double at)
        {
            var ratio = z.Average(other => Normal(at - other, H)) / Normal(at, Math.Sqrt(1 + H * H));
            var delta = Math.Max(0, ratio - 1) * Math.Clamp(Math.Abs(at) - PearsonWeights.Core, 0, 1);
            return (1 + delta) * Math.Exp(-delta);
        }

        static double Normal(double x, double spread) => MathNet.Numerics.Distributions.Normal.PDF(0, spread, x);
    }

    [Fact]
    public void The_heavy_tailed_scale_is_consistent_at_the_normal()
    {
        double[] z = [.. Enumerable.Range(0, 100_000).Select(i => Special.NormalQuantile((i + 0.5) / 100_000))], weights = new double[z.Length];
        foreach (var tails in new[] { HeavyTails.Mild, HeavyTails.Strong, HeavyTails.Mild.Leaning(1), HeavyTails.Strong.Leaning(-1) })
        {
            tails.Compute(z, 1, weights);
            Assert.Equal(tails.NormalVariance, z.Zip(weights, (value, weight) => weight * value * value).Sum() / weights.Sum(), 1e-4);
        }
    }

    [Theory]
    [InlineData(-3)]
    [InlineData(0)]
    [InlineData(2.5)]
    public void Normal_scores_are_the_quantiles_of_exact_mid_probabilities(double eta)
    {
        UnivariateDistribution[] distributions =
            [PoissonDistribution.Instance, NegativeBinomialDistribution.Instance, GammaDistribution.Instance, new BinomialDistribution(Link.Logit)];
        foreach (var distribution in distributions)
        {
            var site = new Site([eta, -0.3], 30);
            for (var y = distribution is GammaDistribution ? 1.0 : 0; y <= 30; y++)
            {
                var above = (distribution.Survival(site, y) + distribution.Survival(site, distribution is GammaDistribution ? y : y - 1)) / 2;
                if (Math.Abs(Special.NormalQuantile(above)) is > 1 and < 6)
                {
                    Assert.Equal(-Special.NormalQuantile(above), distribution.NormalScore(site, [y]), 0.06);
                }
            }
        }
    }
}

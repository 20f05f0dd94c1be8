namespace Disparity.Tests;

/// <summary>The families' vector code against their functions of a single row.</summary>
public class BlockTests
{
    private const int Rows = 203;

    [Theory]
    [InlineData("gaussian", 0.3, 0)]
    [InlineData("gaussian", 0.3, 1)]
    [InlineData("poisson", 0, 0)]
    [InlineData("binomial", 0, 0)]
    [InlineData("beta-binomial", -1, 1)]
    [InlineData("negative-binomial", -0.5, 0)]
    [InlineData("negative-binomial", -6, 0)]
    [InlineData("negative-binomial", 1, 1)]
    public void ABlockGivesWhatItsRowsDo(string family, double logScale, double scaleSpread)
    {
        ResponseDistribution distribution = family switch
        {
            "gaussian" => GaussianDistribution.Instance,
            "poisson" => PoissonDistribution.Instance,
            "binomial" => new BinomialDistribution(Link.Logit),
            "beta-binomial" => new BetaBinomialDistribution(LinkFunction.Logit),
            _ => NegativeBinomialDistribution.Instance,
        };
        var block = new RandomBlock(distribution, logScale, scaleSpread);
        var width = distribution.Parameters.Count;
        double[] scores = new double[Lanes.Pad(Rows)], logs = new double[scores.Length];
        double[] score = new double[width], hessian = new double[width * width];
        distribution.NormalScores(block, scores);
        distribution.LogDensities(block, logs);
        distribution.Differentiate(block, Curvature.Observed);

        for (var row = 0; row < Rows; row++)
        {
            var site = block.SiteAt(row);
            var y = block.ResponseAt(row);
            distribution.Derivatives(site, y, score, hessian);
            AssertClose(distribution.NormalScore(site, y), scores[row]);
            AssertClose(distribution.LogDensity(site, y), logs[row]);
            for (var i = 0; i < hessian.Length; i++)
            {
                AssertClose(score[i % width], block.Scores[row, i % width]);
                AssertClose(-hessian[i], block.Information[row, PredictorBlocks.Pair(i / width, i % width)]);
            }
        }
    }

    [Fact]
    public void TheTabledScoreOfALowestValueIsTheQuantileOfHalfItsProbability()
    {
        for (var log = 0.0; log > -20; log -= 0.0137)
        {
            Assert.Equal(Special.NormalQuantile(Math.Exp(log) / 2), Saddlepoint.AtEdge(log), 1e-9);
        }
    }

    private static void AssertClose(double expected, double actual) =>
        Assert.Equal(expected, actual, 1e-7 * (1 + Math.Abs(expected)));

    /// <summary>Every third response is drawn at another mean, so it lies far out.</summary>
    private sealed class RandomBlock : SiteBlock
    {
        public RandomBlock(ResponseDistribution distribution, double logScale, double scaleSpread)
            : base(Rows, distribution.Parameters.Count, 1)
        {
            var rng = new Rng(1);
            Count = Rows;
            Array.Fill(Weights, 1);
            for (var row = 0; row < Rows; row++)
            {
                Eta[row, Eta.Columns - 1] = logScale + scaleSpread * rng.NextNormal();
                Eta[row, 0] = 3 * rng.NextNormal();
                Trials[row] = distribution.IsProbability(0) && row % 2 == 0 ? 9 : 1;
                distribution.Sample(SiteAt(row), rng, Response.Column(0).AsSpan(row, 1));
                Eta[row, 0] += row % 3 == 0 ? 4 * rng.NextNormal() : 0;
            }
        }
    }
}

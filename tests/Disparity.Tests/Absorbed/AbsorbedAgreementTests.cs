using System.Globalization;
using Microsoft.Data.Analysis;

namespace Disparity.Tests;

/// <summary>Absorbed levels against R's lm and glm with indicators, and two factors' links against their rows.</summary>
public class AbsorbedAgreementTests
{
    [Fact]
    public void MaximumLikelihoodAgreesWithROnIndicators()
    {
        var data = Panel();
        var lines = File.ReadAllLines(Path.Combine(Samples.ReferenceFolder, "levels.tsv")).Select(line => line.Split('\t'));

        Assert.All(lines.GroupBy(cells => cells[0]), rows =>
        {
            var family = rows.Key.StartsWith("count", StringComparison.Ordinal) ? Family.Poisson : Family.Gaussian;
            var fit = Regression.Fit(data, rows.Key, new() { Family = family, Method = Method.MaximumLikelihood });
            Assert.NotNull(fit.Model.Levels);
            Assert.All(rows, cells =>
            {
                Assert.Equal(double.Parse(cells[2], CultureInfo.InvariantCulture), fit.Coefficients[cells[1]].Estimate, 1e-8);
                Assert.Equal(double.Parse(cells[3], CultureInfo.InvariantCulture), fit.Coefficients[cells[1]].StdError, 1e-8);
            });
        });
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.1)]
    [InlineData(1.0)]
    public void LinksLeaveTheSameResidualsAsRows(double movingShare)
    {
        const int Rows = 900;
        var rng = new Rng(1);
        var rows = Enumerable.Range(0, Rows);
        var workers = Grouping.Of([.. rows.Select(row => (double)(row / 3))]);
        var firms = Grouping.Of([.. rows.Select(row => (double)(rng.NextDouble() < movingShare ? rng.Next(30) : row / 30))]);
        var weights = Array.ConvertAll(Samples.Uniform(rng, Rows), value => 1.1 + value);
        var values = Samples.Uniform(rng, Rows);

        Samples.AssertClose(Residuals(null), Residuals(new(workers, firms)), 1e-9);

        double[] Residuals(LevelLinks links)
        {
            double[] residuals = [.. values];
            var projection = new LevelProjection([workers, firms], links);
            projection.Reweigh(weights);
            projection.Demean(residuals, LevelProjection.Exact);
            Assert.All(firms.Sums(residuals, weights), sum => Assert.Equal(0, sum, 1e-9));
            return residuals;
        }
    }

    /// <summary>The table of levels.R, whose firms have from one to ten rows.</summary>
    private static DataFrame Panel()
    {
        return Samples.Table(
            ("firm", Each(Firm)),
            ("year", Each(i => i * i % 7)),
            ("x", Each(X)),
            ("z", Each(i => Math.Cos(3 * i))),
            ("w", Each(i => 1 + i % 3)),
            ("y", Each(i => 2 * X(i) - Math.Cos(3 * i) + Math.Sin(Firm(i)) + i * i % 7 / 3 + Math.Sin(i * i))),
            ("count", Each(i => 1 + Math.Floor(4 * Math.Exp(0.3 * X(i) + 0.2 * Math.Sin(Firm(i))) * (1 + Math.Sin(i * i))))));

        static IEnumerable<double> Each(Func<double, double> value) => Enumerable.Range(1, 700).Select(i => value(i));
        static double Firm(double i) => Math.Floor(Math.Sqrt(i * 7919 % 700) * 5.5);
        static double X(double i) => Math.Sin(i) + Math.Cos(Firm(i));
    }
}

namespace Disparity.Tests;

/// <summary>Fits whose scale runs off to zero.</summary>
public class LimitTests
{
    [Theory]
    [InlineData(40, null)]
    [InlineData(2500, null)]
    [InlineData(120, "~ half")]
    public void ANegativeBinomialOfPoissonCountsHasAboutThePoissonErrors(int rows, string? scale)
    {
        var vanished = 0;
        for (var seed = 0; seed < 10; seed++)
        {
            var rng = new Rng(seed);
            var x = Samples.Uniform(rng, rows);
            var y = x.Select((value, row) => row % 20 == 0 ? 200 : PoissonDistribution.Draw(Math.Exp(2 + value), rng));
            var data = Samples.Table(("x", x), ("y", y), ("half", x.Select((_, row) => row % 2.0)));
            var fit = Regression.Fit(data, "y ~ x", new() { Family = Family.NegativeBinomial, Scale = scale });
            var poisson = Regression.Fit(data, "y ~ x", new() { Family = Family.Poisson });

            Assert.InRange(fit.Coefficients["x"].StdError / poisson.Coefficients["x"].StdError, 0.7, 1.5);
            if (fit.Warnings.Any(warning => warning.Message.Contains("tends to zero", StringComparison.Ordinal)))
            {
                vanished++;
                Assert.True(fit.LogScale[^1].StdError > 10);
            }
        }

        Assert.InRange(vanished, 3, 10);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void AnExactCurveIsCalledExactWhateverItsOutliers(int outliers)
    {
        double[] x = [.. Enumerable.Range(1, 20).Select(i => i / 4.0)];
        var y = x.Select((value, row) => 3 * Math.Exp(-0.5 * value) + (row % 7 == 6 ? outliers : 0));
        var fit = Regression.Fit(Samples.Table(("x", x), ("y", y)), "y ~ a * exp(-b * x)", new() { Start = "a=1, b=1" });

        Samples.AssertClose([3, 0.5], fit.Coefficients.Select(row => row.Estimate), 1e-10);
        Assert.Equal(WarningKind.ExactFit, Assert.Single(fit.Warnings).Kind);
        Assert.Equal(outliers, fit.Outliers.Count);
    }
}

using MathNet.Numerics.Distributions;

namespace Disparity.Tests;

/// <summary>What the default fit does to save time must not change what it finds.</summary>
public class ShortcutTests
{
    [Fact]
    public void AWideFitIsLeastSquaresWithoutItsOutliersAlsoInARareLevel()
    {
        const int Rows = 1500;
        var rng = new Rng(1);
        var columns = Enumerable.Range(0, 60).Select(j => (Name: $"x{j}", Values: Samples.Uniform(rng, Rows))).ToList();
        columns.Add(("rare", [.. Enumerable.Range(0, Rows).Select(row => row < 12 ? 1.0 : 0)]));
        var isBad = (int row) => row < 3 || row % 10 == 9;
        double[] y = [.. Enumerable.Range(0, Rows)
            .Select(row => columns.Sum(column => column.Values[row]) + rng.NextNormal() + (isBad(row) ? 30 : 0))];
        columns.Add(("y", y));
        var all = Samples.Table([.. columns.Select(column => (column.Name, column.Values.AsEnumerable()))]);
        var sound = Samples.Table([.. columns.Select(column => (column.Name, column.Values.Where((_, row) => !isBad(row))))]);

        var expected = Regression.Fit(sound, "y ~ .", new() { Method = Method.MaximumLikelihood }).Coefficients;
        Assert.All(Regression.Fit(all, "y ~ .").Coefficients, (row, j) =>
            Assert.Equal(expected[j].Estimate, row.Estimate, 0.3 * expected[j].StdError));
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.5)]
    public void GrossOutliersInOneRegionNeitherFeignNorHideASpread(double widening)
    {
        var rng = new Rng(2);
        var x = Samples.Uniform(rng, 800);
        var y = x.Select((value, row) =>
            value + Math.Exp(widening * value) * rng.NextNormal() + (value > 0 && row % 5 == 0 ? 40 : 0));
        var fit = Regression.Fit(Samples.Table(("x", x), ("y", y)), "y ~ x");

        Assert.Equal(widening > 0, fit.Spread is not null);
        Assert.Equal(1, fit.Coefficients["x"].Estimate, 3 * fit.Coefficients["x"].StdError);
    }

    [Fact]
    public void TheStartsOfATwoPartModelDoNotSeparateItsZeros()
    {
        var rng = new Rng(3);
        var x = Samples.Uniform(rng, 1000);
        var y = x.Select(value => rng.NextDouble() < 0.3 ? 0 : Math.Exp(value) * Gamma.Sample(rng, 4, 4));
        var options = new FitOptions { Family = Family.Gamma, Zeros = "~ x" };
        var model = Regression.Fit(Samples.Table(("x", x), ("y", y)), "y ~ x", options).Model;
        var starts = new ModelEquations(new(model)).Starts(default);

        Assert.NotEmpty(starts);
        Assert.All(starts, start => Assert.Equal(Math.Log(0.3 / 0.7), start.Theta[model.Predictors[^1].First], 0.4));
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(500)]
    public void TheNegativeBinomialsTabledInformationIsThatOfEachRow(double mean)
    {
        var rng = new Rng(4);
        var x = Samples.Uniform(rng, 500);
        var y = x.Select(value => PoissonDistribution.Draw(mean * Math.Exp(value) * Gamma.Sample(rng, 1, 1), rng));
        var options = new FitOptions { Family = Family.NegativeBinomial, Method = Method.MaximumLikelihood };
        var fit = Regression.Fit(Samples.Table(("x", x), ("y", y)), "y ~ x", options);
        var sites = fit.Model.Evaluate(fit.Solution.Theta);
        var own = new double[4];
        var expected = Enumerable.Range(0, x.Length).Sum(row =>
        {
            fit.Model.Distribution.Information(sites[row], own);
            return own[3];
        });

        Assert.Equal(1, FisherInformation.At(fit.Model, fit.Solution.Theta)[^1] / expected, 1e-5);
    }
}

namespace Disparity.Tests;

public class AbsorbedDefaultTests
{
    private static readonly FitOptions Poisson = new() { Family = Family.Poisson };

    [Theory]
    [InlineData(0, 3)]
    [InlineData(0.1, 3)]
    [InlineData(0.1, 1, 2, 2, 4)]
    public void SmallLevelsDistortNeitherTheScaleNorTheIntervals(double outliers, params int[] sizes)
    {
        var panels = new Panels(100, sizes) { Outliers = outliers };
        var fits = Enumerable.Range(1, 60).Select(seed => Regression.Fit(panels.Draw(seed), "y ~ x + z | firm")).ToList();
        var scores = fits.ConvertAll(fit => (fit.Coefficients["x"].Estimate - 2) / fit.Coefficients["x"].StdError);

        Assert.Equal(1, fits.Average(fit => Math.Exp(fit.LogScale[0].Estimate)), 0.03);
        Assert.InRange(Math.Sqrt(scores.Average(score => score * score)), 0.75, 1.25);
    }

    [Fact]
    public void PairsWithAFaultAreNotTakenForANoisyRegion()
    {
        var panels = new Panels(150, 2, 2, 5) { Outliers = 0.1 };
        var fits = Enumerable.Range(
            1, 10).Select(seed => Regression.Fit(panels.Draw(seed), "I(y - 5 * size - 2 * x) ~ x + z | firm"));

        Assert.InRange(fits.Count(fit => fit.Model.Spread is not null), 0, 1);
    }

    [Fact]
    public void OutliersAmongRareCountsDoNotPassForExtraZeros()
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var rng = new Rng(seed);
            double[] x = [.. Enumerable.Range(0, 4000).Select(_ => rng.NextNormal())];
            var data = Samples.Table(
                ("worker", x.Select((_, row) => (double)(row / 10))),
                ("firm", x.Select((_, row) => (double)(rng.NextDouble() < 0.8 ? row / 100 : rng.Next(40)))),
                ("x", x),
                ("y", x.Select(each => PoissonDistribution.Draw(0.3 * Math.Exp(0.3 * each), rng) + (rng.NextDouble() < 0.05 ? 40.0 : 0))));

            var fit = Regression.Fit(data, "y ~ x | worker + firm", new() { Family = Family.Poisson });

            Assert.Equal(0.3, fit.Coefficients["x"].Estimate, 0.1);
            Assert.DoesNotContain(fit.Warnings, warning => warning.Message.Contains("more than the family", StringComparison.Ordinal));
        }
    }

    [Fact]
    public void TheOutlierOfThreeRowsIsFoundAndTwoRowsThatDisagreeAreBothInDoubt()
    {
        var data = new Panels(120, 3, 2).Draw(3);
        var clean = Regression.Fit(data, "y ~ x + C(firm)");
        data["y"][6] = 1e12;
        data["y"][8] = (double)data["y"][8] + 40;
        var fit = Regression.Fit(data, "y ~ x + C(firm)");

        Assert.Equal([7, 9, 10], fit.Outliers);
        Assert.Equal(clean.Coefficients["C(firm)2"].Estimate, fit.Coefficients["C(firm)2"].Estimate, 1.5);
        Assert.InRange(clean.Coefficients["C(firm)3"].Estimate, fit.Coefficients["C(firm)3"].Lower, fit.Coefficients["C(firm)3"].Upper);
        Assert.Equal(clean.Coefficients["x"].Estimate, fit.Coefficients["x"].Estimate, 0.03);
    }

    [Theory]
    [InlineData("y ~ x + z | firm", 60)]
    [InlineData("yearly ~ x + z | firm + year", 2000)]
    [InlineData("count ~ x + z | firm + year", 2000)]
    public void RowOrderDoesNotMatter(string formula, int firms)
    {
        var data = new Panels(firms, 2, 5, 1, 7) { Outliers = 0.08 }.Draw(4);
        int[] order = [.. Enumerable.Range(0, (int)data.Rows.Count)];
        new Rng(5).Shuffle(order);
        var options = formula.StartsWith("count", StringComparison.Ordinal) ? Poisson : new();
        var slope = Regression.Fit(data, formula, options).Coefficients["x"];
        var shuffled = Regression.Fit(data[order], formula, options).Coefficients["x"];

        Assert.Equal(options == Poisson ? 0.3 : 2, slope.Estimate, 3 * slope.StdError);
        Assert.Equal(slope.Estimate, shuffled.Estimate, 1e-7);
        Assert.Equal(slope.StdError, shuffled.StdError, 1e-7);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(2500)]
    public void AnUnequalSpreadIsNotTakenForOutliers(int firms)
    {
        var fit = Regression.Fit(new Panels(firms, 4) { Widening = 0.5 }.Draw(6), "y ~ x + z | firm");

        Assert.NotNull(fit.Model.Spread);
        Assert.InRange(fit.Solution.RowWeights!.Count(weight => weight < 0.2), 0, fit.Observations / 200);
        Assert.Equal(2, fit.Coefficients["x"].Estimate, 3 * fit.Coefficients["x"].StdError);
    }

    [Theory]
    [InlineData(300)]
    [InlineData(2500)]
    public void OverdispersionIsNotTakenForOutliersNorHiddenBySmallLevels(int firms)
    {
        var fit = Regression.Fit(new Panels(firms, 3) { Dispersion = 0.3 }.Draw(7), "count ~ x | firm", Poisson);

        Assert.Equal(0.3, Math.Exp(2 * fit.Solution.Wider!.Theta[^1]), 0.07);
        Assert.InRange(fit.Solution.RowWeights!.Count(weight => weight < 0.5), 0, fit.Observations / 200);
    }

    [Fact]
    public void AmountsLoseTheirGrossValuesAndKeepTheirZeros()
    {
        var data = new Panels(150, 6) { Outliers = 0.04 }.Draw(8);
        var fit = Regression.Fit(data, "ifelse(bad > 0, 1e5, ifelse(w == 1, 0, count + 0.5)) ~ x | firm", Poisson);
        var weights = fit.Solution.RowWeights!.Zip(Panels.Numbers(data, "bad")).ToList();

        Assert.InRange(weights.Where(row => row.Second > 0).Average(row => row.First), 0, 0.15);
        Assert.InRange(weights.Where(row => row.Second == 0).Average(row => row.First), 0.995, 1);
    }

    [Theory]
    [InlineData("firm")]
    [InlineData("firm + year")]
    public void ARareColumnWhoseRowsAllStartOutRejectedIsRecovered(string factors)
    {
        const string Rare = "(firm %% 20 == 0 & w == 1)";
        var options = new FitOptions();
        var frame = ModelFrame.Build(
            new Panels(200, 6).Draw(13), $"I(y + 20 * {Rare}) ~ x + z + I({Rare}) | {factors}", options);
        var model = ModelBuilder.Build(frame, options, []);
        var equations = Solver.For(model, usesSandwich: true).EquationsOf(model);
        var search = new RootSearch(equations, options.Disparity, default);
        var slopes = equations.Starts(default)[0].Theta.ToArray();
        slopes[3] = 0;
        var root = search.Follow(equations.Adopt(new(slopes, 1)), search.Pearson(1));

        Assert.InRange(root.Weights.Count(weight => weight < 0.5), 0, 3);
    }

    [Fact]
    public void BadLeveragePointsAreRejected()
    {
        var data = new Panels(100, 5) { Outliers = 0.15 }.Draw(9);
        var slope = Regression.Fit(data, "I(y - 12 * bad) ~ I(x + 1000 * bad) | firm").Coefficients[0];

        Assert.Equal(2, slope.Estimate, 0.2);
    }

    [Theory]
    [InlineData("firm")]
    [InlineData("firm + year")]
    public void AnExactFitIsCalledExact(string factors)
    {
        var data = new Panels(30, 7) { Outliers = 0.05 }.Draw(10);
        var fit = Regression.Fit(data, $"I(3 * x + size + 9 * bad) ~ x | {factors}");

        Assert.Equal(3, fit.Coefficients["x"].Estimate, 1e-9);
        Assert.Contains(fit.Warnings, warning => warning.Kind == WarningKind.ExactFit);
    }

    [Theory]
    [InlineData("")]
    [InlineData("firm")]
    public void TheBootstrapAgreesWithTheSandwich(string? cluster)
    {
        var data = new Panels(300, 2, 3) { Outliers = 0.05 }.Draw(11);
        var fit = Regression.Fit(data, "y ~ x + z | firm", new() { Cluster = cluster == "" ? null : [cluster] });

        Assert.Equal(1, fit.Bootstrap(400)["x"].StdError / fit.Coefficients["x"].StdError, 0.12);
    }

    [Fact]
    public void MoreLevelsThanADesignCanHoldAreListed()
    {
        var data = new Panels(3000, 3) { Outliers = 0.02 }.Draw(12);
        var fit = Regression.Fit(data, "y ~ x + z + C(firm)");
        var effects = Panels.Numbers(data, "size");
        var covered = fit.Coefficients.Skip(3).Select((row, k) => (row, Truth: 5 * (effects[3 * (k + 1)] - effects[0])))
            .Count(level => level.row.Lower < level.Truth && level.Truth < level.row.Upper);

        Assert.Equal(3002, fit.Coefficients.Count);
        Assert.InRange(covered / 2999.0, 0.85, 1);
        Assert.Contains("y ~ x | firm", Assert.Throws<DisparityException>(() => fit.Covariance()).Message);
    }
}

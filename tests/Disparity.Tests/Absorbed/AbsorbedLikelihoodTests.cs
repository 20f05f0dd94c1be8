using Microsoft.Data.Analysis;

namespace Disparity.Tests;

/// <summary>Maximum likelihood with absorbed levels, against the same model with a column for each level.</summary>
public class AbsorbedLikelihoodTests
{
    private static readonly DataFrame Small = new Panels(40, 1, 2, 5, 9).Draw(1);
    private static readonly DataFrame Large = new Panels(110, 2, 3, 1, 6).Draw(2);

    [Theory]
    [InlineData("y ~ x + z", "firm", "")]
    [InlineData("yearly ~ x + z + offset(w)", "firm + year", "w")]
    [InlineData("yearly ~ x", "year + firm + w", "")]
    [InlineData("y ~ x", "firm + I(firm %/% 4)", "")]
    [InlineData("count ~ x + z", "firm", "w")]
    [InlineData("count ~ x + offset(log(w))", "firm + year", "")]
    public void SlopesAndErrorsAreThoseBesideIndicators(string formula, string factors, string weights)
    {
        var options = Options(formula) with { Weights = weights == "" ? null : weights };
        var absorbed = Regression.Fit(Small, $"{formula} | {factors}", options);
        var dense = Regression.Fit(
            Small, formula + string.Concat(factors.Split(" + ").Select(name => $" + C({name})")), options);

        Assert.Equal(formula.Contains('z', StringComparison.Ordinal) ? 2 : 1, absorbed.Coefficients.Count);
        Assert.All(absorbed.Coefficients, row => AssertSame(dense.Coefficients[row.Term], row));
        Assert.All(absorbed.LogScale, row => AssertSame(dense.LogScale[0], row));
        Assert.Equal(dense.Aic, absorbed.Aic, 1e-5);
        Assert.Equal(dense.RSquared, absorbed.RSquared, 1e-6);
        AssertSame(dense.Predict(Small), absorbed.Predict(Small), "estimate");
    }

    [Theory]
    [InlineData("y ~ x + C(firm) + z")]
    [InlineData("y ~ C(firm)")]
    [InlineData("I(count + 1) ~ C(firm) + x")]
    public void ALargeFactorKeepsItsTableAndAllThatFollowsFromIt(string formula)
    {
        var options = Options(formula);
        var absorbed = Regression.Fit(Large, formula, options);
        var dense = Dense(Large, formula, options);

        Assert.NotNull(absorbed.Model.Levels);
        Assert.Equal(dense.Coefficients.Select(row => row.Term), absorbed.Coefficients.Select(row => row.Term));
        Assert.All(dense.Coefficients.Zip(absorbed.Coefficients), pair => AssertSame(pair.First, pair.Second));
        AssertSame(dense.Predict(Large, IntervalKind.Prediction), absorbed.Predict(Large, IntervalKind.Prediction), "stdError", "upper");
        AssertSame(dense.Diagnostics(), absorbed.Diagnostics(), "fitted", "standardized");
        AssertSame(dense.TestTerms(), absorbed.TestTerms(), "statistic");
        AssertSame(dense.Covariance(), absorbed.Covariance(), "C(firm)7");
        AssertSame(dense.Contrasts("`C(firm)7` - `C(firm)9`")[0], absorbed.Contrasts("`C(firm)7` - `C(firm)9`")[0]);
    }

    [Fact]
    public void ClusteredErrorsAreThoseBesideIndicators()
    {
        var options = Options("y") with { Cluster = ["firm"] };
        var absorbed = Regression.Fit(Small, "y ~ x + z | firm", options).Coefficients["x"];
        var dense = Regression.Fit(Small, "y ~ x + z + C(firm)", options).Coefficients["x"];

        Assert.Equal(1, absorbed.StdError / dense.StdError, 0.01);
        Assert.Equal(1, absorbed.DegreesOfFreedom / dense.DegreesOfFreedom, 0.05);
    }

    [Fact]
    public void ATermThatIsConstantWithinLevelsIsAliased()
    {
        var fit = Regression.Fit(Small, "y ~ size + x | firm", Options("y"));
        var changed = Small.Head(2);
        changed["size"][1] = 99.0;

        Assert.True(fit.Coefficients["size"].IsAliased);
        Assert.Contains(fit.Warnings, warning => warning.Kind == WarningKind.AliasedTerm);
        AssertSame(Regression.Fit(Small, "y ~ x | firm", Options("y")).Coefficients["x"], fit.Coefficients["x"]);
        Assert.Equal([true, false], Panels.Numbers(fit.Predict(changed), "estimate").Select(double.IsFinite));
    }

    [Fact]
    public void BeforeALargeFactorSuchATermDisplacesTheLastLevelAsInR()
    {
        var fit = Regression.Fit(Large, "y ~ size + C(firm)", Options("y"));

        Assert.Equal("C(firm)109", Assert.Single(fit.Coefficients, row => row.IsAliased).Term);
    }

    [Fact]
    public void LevelsThatNoRowsLinkHaveNoPrediction()
    {
        var data = Small.Clone();
        data["year"] = new DoubleDataFrameColumn(
            "year", Panels.Numbers(
                Small, "year").Zip(Panels.Numbers(Small, "firm"), (year, firm) => year + (firm < 20 ? 0 : 10)));
        var fit = Regression.Fit(data, "y ~ x | firm + year", Options("y"));
        var crossed = data.Head(2);
        crossed["firm"][1] = 30.0;

        AssertSame(Regression.Fit(data, "y ~ x + C(firm) + C(year)", Options("y")).Coefficients["x"], fit.Coefficients["x"]);
        Assert.Equal([true, false], Panels.Numbers(fit.Predict(crossed), "estimate").Select(double.IsFinite));
    }

    [Fact]
    public void LevelsOfZerosLeaveTheSlopesAlone()
    {
        const string Response = "ifelse(firm %% 10 == 3, 0, count + 1)";
        var options = Options("count");
        var without = Regression.Fit(Large, $"{Response} ~ x | firm", options with { Subset = "firm %% 10 != 3" });
        var hidden = Regression.Fit(Large, $"{Response} ~ x | firm", options);
        var listed = Regression.Fit(Large, $"{Response} ~ x + C(firm)", options);

        AssertSame(without.Coefficients["x"], hidden.Coefficients["x"]);
        Assert.Empty(hidden.Warnings);
        Assert.Contains(listed.Warnings, warning => warning.Kind == WarningKind.Separation);
    }

    [Fact]
    public void AnotherMethodGivesALargeFactorItsColumns()
    {
        var comparison = Regression.Compare(Large, "y ~ x + C(firm)", [Method.MaximumLikelihood, Method.Huber]);

        Assert.Equal([111, 111], comparison.Fits.Select(fit => fit.Coefficients.Count));
    }

    [Fact]
    public void ASavedLargeFactorPredictsAsTheFitDid()
    {
        var fit = Regression.Fit(Large, "y ~ x + C(firm)");
        var path = Path.GetTempFileName();
        fit.Save(path);
        var saved = SavedFit.Load(path);
        File.Delete(path);

        AssertSame(fit.Predict(Large), saved.Predict(Large), "estimate", "stdError");
        AssertSame(fit.Coefficients["C(firm)9"], saved.Coefficients["C(firm)9"]);
    }

    [Theory]
    [InlineData("y ~ x | y2", "", "y2")]
    [InlineData("y ~ z | x", "", "identifies rows")]
    [InlineData("y ~ size | firm", "", "no slope")]
    [InlineData("y ~ x | firm * year", "", "Only factors")]
    [InlineData("y ~ x | firm | year", "", "only one '|'")]
    [InlineData("y ~ x | firm", "huber", "The huber method cannot be used")]
    public void WhatCannotBeAbsorbedIsRefused(string formula, string method, string message)
    {
        var options = new FitOptions { Method = method == "" ? null : Method.Huber };

        Assert.Contains(message, Assert.Throws<DisparityException>(() => Regression.Fit(Small, formula, options)).Message);
    }

    [Fact]
    public void WhatNeedsHiddenLevelsIsRefused()
    {
        Action[] calls =
        [
            () => Regression.Density(Small, "y ~ x | firm"),
            () => Regression.Fit(Small, "z ~ x | firm", new() { Family = Family.Binomial }),
            () => Regression.Fit(Small, "y ~ x | firm", new() { Scale = "~ x" }),
        ];

        Assert.All(calls, call => Assert.Contains("absorbed by '|'", Assert.Throws<DisparityException>(call).Message));
    }

    private static FitOptions Options(string formula) => new()
    {
        Method = Method.MaximumLikelihood,
        Family = formula.Contains("count", StringComparison.Ordinal) ? Family.Poisson : Family.Gaussian,
    };

    private static RegressionFit Dense(DataFrame data, string formula, FitOptions options) =>
        Fitting.Fit(new ModelFrame(data, formula, options.ForFrame() with { MayAbsorb = false }), options, default);

    private static void AssertSame(Coefficient expected, Coefficient actual)
    {
        Assert.Equal(expected.Estimate, actual.Estimate, 1e-6);
        Assert.Equal(expected.StdError, actual.StdError, 1e-6);
        Assert.Equal(expected.Upper, actual.Upper, 1e-6);
    }

    private static void AssertSame(DataFrame expected, DataFrame actual, params string[] columns)
    {
        foreach (var column in columns)
        {
            Assert.All(
                Panels.Numbers(expected, column).Zip(Panels.Numbers(actual, column)),
                pair => Assert.Equal(
                    pair.First, pair.Second, double.IsNaN(pair.First) ? 0 : 1e-5 * (1 + Math.Abs(pair.First))));
        }
    }
}

using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

/// <summary>Effects, tests and ranking after a '|', against R and against the same model with a column for each level.</summary>
public class AbsorbedInferenceTests
{
    private static readonly string[] Estimates = ["estimate", "stdError", "lower", "upper"];
    private static readonly string[] Test = ["df", "denominatorDf", "statistic", "pValue"];
    private static readonly DataFrame Firms = new Panels(30, 3, 4, 9).Draw(1);
    private static readonly DataFrame Faulty = new Panels(25, 8, 12) { Outliers = 0.06 }.Draw(2);

    [Fact]
    public void Effects_are_those_of_emmeans()
    {
        var fit = Answers.Ml("y ~ g * x + g:h | h");

        Answers.AssertAsInR("linear.means", fit.Effects("g").Estimates.NumbersIn(Estimates));
        Answers.AssertAsInR("linear.within", fit.Effects("g", new() { Within = ["h"] }).Estimates.NumbersIn(Estimates));
        Answers.AssertAsInR("linear.pairs", fit.Effects("g").Differences.NumbersIn([.. Estimates, "statistic", "pValue"]));
    }

    [Theory]
    [InlineData("y ~ g * x + h")]
    [InlineData("y ~ g * x | h")]
    public void Means_at_chosen_values_are_those_of_R(string formula) => AssertClose(
        InR("linear.at"), Answers.Ml(formula).Effects("g", new() { At = "x=2,4" }).Estimates.NumbersIn("estimate", "stdError"));

    [Fact]
    public void Tests_and_criteria_are_those_of_R()
    {
        var counts = new FitOptions { Family = Family.Poisson };
        RegressionFit[] linear = [Answers.Ml("y ~ g * x | h + w"), Answers.Ml("y ~ x | h + w")];
        RegressionFit[] poisson = [Answers.Ml("count ~ g * x | h + w", counts), Answers.Ml("count ~ x | h + w", counts)];

        Assert.All(Enum.GetValues<TestKind>(), kind =>
            AssertClose(InR("linear.test"), linear[0].TestAgainst(linear[1], kind).NumbersIn(Test), 1e-6));
        var ratio = poisson[0].TestAgainst(poisson[1], TestKind.DisparityDifference);
        AssertClose(InR("poisson.test"), ratio.NumbersIn("df", "statistic", "pValue"), 1e-5);
        AssertClose(InR("linear.bic").Order(), Regression.Rank(linear).ToDataFrame().NumbersIn("bic").Order());
        AssertClose(InR("poisson.bic").Order(), Regression.Rank(poisson).ToDataFrame().NumbersIn("bic").Order());
    }

    // With two unbalanced factors, what the levels add to the error of a mean is approximate.
    [Theory]
    [InlineData("y ~ z * x + I(x^2)", "firm", null, 1e-5)]
    [InlineData("y ~ z * x", "firm", "w", 1e-5)]
    [InlineData("count ~ z * x + offset(log(w))", "firm", null, 1e-5)]
    [InlineData("yearly ~ z * x", "firm + year", null, 0.03)]
    [InlineData("count ~ z * x", "firm + year", "w", 0.03)]
    public void Effects_are_those_beside_indicators(string formula, string factors, string? weights, double ofErrors)
    {
        var (absorbed, dense) = Both(Firms, formula, factors, new() { Method = Method.MaximumLikelihood, Weights = weights });
        var choices =
            from over in Enum.GetValues<EffectAverage>()
            from scale in Enum.GetValues<PredictionScale>()
            from question in new (string Of, string? At)[] { ("z", null), ("z", "x=-1,1"), ("x", "z=0,1") }
            select (question.Of, Options: new EffectOptions { Over = over, PredictionScale = scale, At = question.At });

        Assert.All(choices, choice =>
        {
            var expected = dense.Effects(choice.Of, choice.Options);
            var actual = absorbed.Effects(choice.Of, choice.Options);
            AssertClose(expected.Estimates.NumbersIn("estimate"), actual.Estimates.NumbersIn("estimate"), 1e-5);
            AssertClose(expected.Estimates.NumbersIn("stdError"), actual.Estimates.NumbersIn("stdError"), ofErrors);
            AssertClose(expected.Differences.NumbersIn("stdError"), actual.Differences.NumbersIn("stdError"), ofErrors);
        });
    }

    [Theory]
    [InlineData(null)]
    [InlineData("firm")]
    [InlineData("year")]
    public void The_default_has_its_coefficients_as_effects(string? cluster)
    {
        var fit = Regression.Fit(Faulty, "y ~ x + z | firm", new() { Cluster = cluster is null ? null : [cluster] });
        var slope = fit.Coefficients["x"];
        var means = fit.Effects("z");

        AssertClose([slope.Estimate, slope.StdError, slope.Lower, slope.Upper], fit.Effects("x").Estimates.NumbersIn(Estimates), 1e-6);
        AssertClose([-fit.Coefficients["z"].Estimate, fit.Coefficients["z"].StdError], means.Differences.NumbersIn("estimate", "stdError"));

        // Each mean rests on about 120 rows with a scale of 1.
        Assert.All(means.Estimates.NumbersIn("stdError"), error => Assert.InRange(error, 0.06, 0.15));
    }

    [Fact]
    public void A_trait_of_the_levels_makes_groups_but_has_no_effect_of_its_own()
    {
        var data = Firms.Clone();
        data.Columns.Add(Texts("kind", Firms.NumbersIn("firm").Select(firm => firm < 10 ? "old" : "young")));
        var fit = Regression.Fit(data, "yearly ~ x * kind + size | firm + year");
        var expected = fit.Contrasts("x", "x + x:kindyoung").ToDataFrame().NumbersIn("estimate", "stdError");

        AssertClose(expected, fit.Effects("x", new() { Within = ["kind"] }).Estimates.NumbersIn("estimate", "stdError"), 1e-6);
        AssertRefused(() => fit.Effects("kind"), "constant within each level of firm", "--within");
        AssertRefused(() => fit.Effects("x", new() { At = "size=1" }), "constant within each level of firm", "contrast");
        AssertRefused(() => fit.Effects("year"), "is absorbed", "before the '|'");
    }

    [Fact]
    public void Absorbed_pairs_of_levels_are_averaged_as_they_occur()
    {
        var fit = Regression.Fit(Faulty, "yearly ~ x + I(x^2) | firm:z + year:z");

        AssertClose(
            fit.Contrasts("x + 2 * I(x^2)").ToDataFrame().NumbersIn(Estimates),
            fit.Effects("x", new() { At = "x=1" }).Estimates.NumbersIn(Estimates),
            1e-5);
    }

    [Fact]
    public void Levels_with_only_zeros_are_left_out_of_the_grid()
    {
        var data = Firms.Clone();
        data["count"] = Numbers("count", Firms.NumbersIn("count").Zip(Firms.NumbersIn("firm"), (count, firm) => firm < 3 ? 0 : count));
        var options = new FitOptions { Family = Family.Poisson, Method = Method.MaximumLikelihood };
        var at = new EffectOptions { At = "x=0" };
        var without = Regression.Fit(data, "count ~ x + z + C(firm)", options with { Subset = "firm >= 3" });

        AssertClose(
            without.Effects("z", at).Estimates.NumbersIn(Estimates),
            Regression.Fit(data, "count ~ x + z | firm", options).Effects("z", at).Estimates.NumbersIn(Estimates),
            1e-5);
    }

    [Theory]
    [InlineData("yearly ~ x * z + C(year)", "firm", "yearly ~ x | firm", "yearly ~ x + C(firm)")]
    [InlineData("yearly ~ x * z + C(year)", "firm", "yearly ~ x | firm + year", "yearly ~ x + C(firm) + C(year)")]
    [InlineData("yearly ~ x + z + size", "firm + year", "~ . - z", "~ . - z")]
    [InlineData("y ~ x + z + size", "firm", "y ~ x + I(x + size) + C(firm)", "y ~ x + C(firm)")]
    [InlineData("y ~ x + z", "firm", "y ~ offset(2 * x) + z | firm", "y ~ offset(2 * x) + z + C(firm)")]
    [InlineData("count ~ x + z", "firm + year", "count ~ 1 | year + firm", "count ~ C(firm) + C(year)")]
    public void Tests_are_those_beside_indicators(string formula, string factors, string smaller, string smallerDense)
    {
        var (absorbed, dense) = Both(Firms, formula, factors, new() { Method = Method.MaximumLikelihood, Weights = "w" });

        Assert.All(Enum.GetValues<TestKind>(), kind =>
        {
            var expected = dense.TestFormula(smallerDense, kind).NumbersIn("df", "denominatorDf", "statistic");
            AssertClose(expected, absorbed.TestFormula(smaller, kind).NumbersIn("df", "denominatorDf", "statistic"), 1e-5);
            AssertClose(expected, dense.TestFormula(smaller, kind).NumbersIn("df", "denominatorDf", "statistic"), 1e-5);
        });
        AssertClose(dense.Profile("x", points: 4).NumbersIn("statistic"), absorbed.Profile("x", points: 4).NumbersIn("statistic"), 1e-4);
        AssertClose(dense.Sensitivity(5, points: 3).NumbersIn("x"), absorbed.Sensitivity(5, points: 3).NumbersIn("x"), 1e-5);
    }

    [Theory]
    [InlineData("y ~ x | firm", "leaves out year")]
    [InlineData("~ . - year", "leaves out firm")]
    [InlineData("y ~ x", "leaves out firm")]
    [InlineData("y ~ I(x^2) | firm + year", "not nested")]
    [InlineData("y ~ x | firm + year + floor(x)", "not nested")]
    [InlineData("y ~ z + x | year + firm", "the same model")]
    public void A_test_that_cannot_be_made_says_why(string smaller, string reason) =>
        AssertRefused(() => Regression.Fit(Firms, "y ~ x + z | firm + year").TestFormula(smaller), reason);

    [Theory]
    [InlineData("y ~ x + z", "firm")]
    [InlineData("yearly ~ x + z", "firm + year")]
    [InlineData("count ~ x + z", "firm")]
    public void Robust_criteria_and_tests_are_those_beside_indicators(string formula, string factors)
    {
        var (absorbed, dense) = Both(Faulty, formula, factors, new());

        Assert.Equal(dense.RobustBic, absorbed.RobustBic, 0.5);
        Assert.True(absorbed.RobustBic < absorbed.Bic - 100);
        Assert.Single(Regression.Rank([absorbed, dense]).ToDataFrame().NumbersIn("parameters").Distinct());
        AssertClose(
            absorbed.TestFormula("~ . - z").NumbersIn("statistic"),
            absorbed.TestFormula("~ . - z", TestKind.DisparityDifference).NumbersIn("statistic"),
            0.02);
    }

    [Fact]
    public void Ranking_finds_the_true_model_among_more_levels_than_a_design_holds()
    {
        var data = new Panels(1100, 4) { Outliers = 0.03 }.Draw(3);
        string[] formulas = ["yearly ~ x | firm + year", "yearly ~ x + z | firm", "yearly ~ x + z | firm + year"];

        Assert.Equal(formulas[2], Regression.Rank(formulas.Select(formula => Regression.Fit(data, formula))).Fits[0].Formula);
    }

    private static double[] InR(string name) => Parse(
        File.ReadLines(Path.Combine(Samples.ReferenceFolder, "absorbed-answers.tsv"))
            .Select(line => line.Split('\t'))
            .Single(cells => cells[0] == name)[1]);

    private static (RegressionFit Absorbed, RegressionFit Dense) Both(DataFrame data, string formula, string factors, FitOptions options)
    {
        options = options with { Family = formula.StartsWith("count", StringComparison.Ordinal) ? Family.Poisson : Family.Gaussian };
        var columns = string.Concat(factors.Split(" + ").Select(factor => $" + C({factor})"));
        return (Regression.Fit(data, $"{formula} | {factors}", options), Regression.Fit(data, formula + columns, options));
    }
}

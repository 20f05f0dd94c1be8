using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class HypothesisTests
{
    [Theory]
    [InlineData("gaussian")]
    [InlineData("poisson")]
    public void True_hypotheses_are_rejected_at_the_stated_rate_despite_outliers(string family)
    {
        const int Samples = 400;
        var fits = Enumerable.Range(0, Samples).Select(seed =>
        {
            var data = CleanData.Draw(family, 80, seed);
            (data["y"][0], data["y"][3], data["y"][6], data["y"][9]) = (90.0, 90.0, 90.0, 90.0);
            return Regression.Fit(data, "y ~ x + z + g", CleanData.Options(family, Method.Weighted));
        }).ToList();

        Assert.All(Enum.GetValues<TestKind>(), kind =>
        {
            var pValues = fits.ConvertAll(fit => fit.TestTerms(kind).NumbersIn("pValue"));
            Assert.InRange(pValues.Count(p => p[0] < 0.05), 0.99 * Samples, Samples);
            Assert.InRange(pValues.Sum(p => p[1..].Count(value => value < 0.05)) / (2.0 * Samples), 0.025, 0.075);
        });
    }

    [Theory]
    [InlineData(Method.Weighted)]
    [InlineData(Method.Centered)]
    [InlineData(Method.Huber)]
    public void The_Wald_test_of_one_column_is_that_of_the_coefficient_table(Method method)
    {
        var fit = Regression.Fit(CleanData.Draw("gaussian", 60, 1), "y ~ x + z", new() { Method = method });

        AssertClose([fit.Coefficients["x"].PValue, fit.Coefficients["z"].PValue], fit.TestTerms().NumbersIn("pValue"), 1e-6);
    }

    [Fact]
    public void A_term_is_tested_alike_however_its_factors_are_coded()
    {
        var data = CleanData.Draw("gaussian", 90, 2);

        AssertClose(
            Regression.Fit(data, "y ~ x * g").TestTerms().NumbersIn("df", "statistic"),
            Regression.Fit(data, "y ~ I(x + 100) * C(g, 'c')").TestTerms().NumbersIn("df", "statistic"),
            1e-4);
    }

    [Fact]
    public void The_smaller_model_is_tested_on_the_rows_of_the_larger()
    {
        var data = CleanData.Draw("gaussian", 60, 3);
        data["z"][5] = null;
        var fit = Regression.Fit(data, "y ~ exp(x) + z + g + offset(x)");
        var expected = fit.TestTerms().NumbersIn("pValue")[1..2];

        AssertClose(expected, fit.TestAgainst(Regression.Fit(data, "y ~ exp(x) + g + offset(x)")).NumbersIn("pValue"), 1e-6);
        AssertClose(expected, fit.TestFormula("~ . - z").NumbersIn("pValue"), 1e-6);
    }

    [Fact]
    public void Terms_of_the_scale_are_tested_too()
    {
        var (data, options) = (CleanData.Draw("gaussian", 80, 4), new FitOptions { Method = Method.MaximumLikelihood });
        var (varying, constant) = (Regression.Fit(data, "y ~ x", options with { Scale = "~ g" }), Regression.Fit(data, "y ~ x", options));
        var residuals = constant.Diagnostics().NumbersIn("residual");
        var (sites, y) = (varying.Model.Evaluate(varying.Solution.Theta), data.NumbersIn("y"));
        var ratio = 80 * Math.Log(residuals.Average(r => r * r)) + 80
            - Enumerable.Range(0, 80).Sum(i => 2 * sites[i].Eta[1] + Math.Pow((y[i] - sites[i].Eta[0]) / Math.Exp(sites[i].Eta[1]), 2));

        Assert.Equal(["x", "log scale:g"], varying.TestTerms().TextsIn("term"));
        AssertClose([2, ratio], varying.TestAgainst(constant, TestKind.DisparityDifference).NumbersIn("df", "statistic"), 1e-6);
    }

    [Fact]
    public void The_difference_test_allows_for_overdispersion_as_the_Wald_test_does()
    {
        var fit = Regression.Fit(CleanData.Draw("negative-binomial", 300, 1), "y ~ x + z", new() { Family = Family.Poisson });

        AssertClose(fit.TestTerms().NumbersIn("statistic"), fit.TestTerms(TestKind.DisparityDifference).NumbersIn("statistic"), 0.1);
    }

    [Fact]
    public void An_aliased_term_has_no_test()
    {
        var tests = Regression.Fit(CleanData.Draw("gaussian", 40, 5), "y ~ x + I(2 * x)").TestTerms();

        Assert.Equal([1, 0], tests.NumbersIn("df"));
        Assert.Null(tests["pValue"][1]);
    }

    [Fact]
    public void Models_that_are_not_nested_are_refused()
    {
        var data = CleanData.Draw("gaussian", 40, 6);
        var fit = Regression.Fit(data, "y ~ x + g");

        AssertRefused(() => fit.TestFormula("y ~ I(x^2)"), "not nested");
        AssertRefused(() => fit.TestFormula("y ~ z"), "not nested");
        AssertRefused(() => fit.TestFormula("z ~ x"), "not the response");
        AssertRefused(() => fit.TestFormula("y ~ 0 + g + x"), "same model");
        AssertRefused(() => fit.TestAgainst(Regression.Fit(data, "y ~ x * g")), "not nested");
        AssertRefused(() => fit.TestAgainst(Regression.Fit(data, "z ~ x")), "same response");
        AssertRefused(
            () => Regression.Fit(data, "y ~ x", new() { Method = Method.Huber }).TestTerms(TestKind.DisparityDifference), "huber", "Wald");
    }

    [Theory]
    [InlineData(0.05, 10, 2.2281388519862744)]
    [InlineData(0.05, double.PositiveInfinity, 1.959963984540054)]
    [InlineData(0.05, 1e6, 1.9599663568141066)]
    [InlineData(0.1, 9e6, 1.6448537962591721)]
    [InlineData(1e-9, 1, 636619772.36758)]
    public void Critical_values_hold_far_into_the_tail(double probability, double freedom, double expected) =>
        AssertClose([expected, probability], [Reference.Critical(probability, freedom), Reference.TwoSidedP(expected, freedom)]);
}

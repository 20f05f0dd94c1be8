using System.Globalization;
using static Disparity.Tests.Samples;

namespace Disparity.Tests;

/// <summary>Links, extra zeros, ordinal responses and curves against R's glm, glm.nb, zeroinfl, polr and nls.</summary>
public class ModelAgreementTests
{
    private static readonly string[][] Cases =
        [.. File.ReadLines(Path.Combine(ReferenceFolder, "models.tsv")).Select(line => line.Split('\t'))];

    public static TheoryData<string, string> Models => [.. Cases.Select(cells => (cells[0], cells[1]))];

    [Theory]
    [MemberData(nameof(Models))]
    public void Maximum_likelihood_agrees_with_R(string formula, string options)
    {
        var expected = Cases.Single(cells => cells[0] == formula && cells[1] == options);
        var fit = ModelSamples.Fit(formula, options);
        Assert.Empty(fit.Warnings);
        AssertClose(Numbers(expected[2]), fit.Coefficients.Select(row => row.Estimate), 2e-5);
        Assert.All(
            fit.Coefficients.Zip(Numbers(expected[3])), pair => Assert.Equal(1, pair.First.StdError / pair.Second, 2e-4));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_bootstrap_predictions_and_diagnostics_fit_the_model(string formula, string options)
    {
        var fit = ModelSamples.Fit(formula, options);
        var bootstrap = fit.Bootstrap(100, cancellationToken: TestContext.Current.CancellationToken);
        Assert.InRange(bootstrap.Failed, 0, 2);
        Assert.All(
            bootstrap.Coefficients.Zip(fit.Coefficients),
            pair => Assert.InRange(pair.First.StdError / pair.Second.StdError, 0.6, 1.6));

        var diagnostics = fit.Diagnostics();
        var predicted = fit.Predict(ModelSamples.Rows());
        var levels = fit.Model.Distribution.Levels;
        var fitted = Enumerable.Range(0, fit.Observations).Select(
            row => (double)predicted[levels is null ? "estimate" : $"{diagnostics["observed"][row]}:estimate"][row]);
        AssertClose(diagnostics.Values("fitted"), fitted, 1e-9);
    }

    [Theory]
    [InlineData("zcount ~ x", "family=poisson;zeros=~ g", "x zeros:g")]
    [InlineData("zamount ~ x", "family=gamma;zeros=~ g", "x zeros:g")]
    [InlineData("grade ~ x + g", "family=ordinal", "x g")]
    [InlineData("size ~ a * exp(b * x)", "start=a=1, b=0", "a b")]
    public void A_term_of_one_column_has_the_test_of_its_coefficient(string formula, string options, string terms)
    {
        var fit = ModelSamples.Fit(formula, options);
        var tests = fit.TestTerms(cancellationToken: TestContext.Current.CancellationToken);
        Assert.Equal(terms.Split(' '), tests["term"].Cast<string>());
        var squares = terms.Split(' ').Select(
            term => Math.Pow(fit.Coefficients[term.EndsWith('g') ? term + "b" : term].Statistic, 2));
        AssertClose(squares, tests.Values("statistic"), 1e-6);
    }

    [Theory]
    [InlineData("zcount ~ x", "family=poisson;zeros=~ g", "zcount ~ x", "family=poisson;zeros=~ 1", 17.57749)]
    [InlineData("grade ~ x + g", "family=ordinal", "grade ~ 1", "family=ordinal", 37.05585)]
    public void Nested_fits_give_the_likelihood_ratio_of_R(
        string formula, string options, string nestedFormula, string nestedOptions, double expected)
    {
        var test = ModelSamples.Fit(formula, options).TestAgainst(
            ModelSamples.Fit(nestedFormula, nestedOptions), TestKind.DisparityDifference,
            TestContext.Current.CancellationToken);
        AssertClose([expected], test.Values("statistic"), 1e-3);
    }

    [Fact]
    public void A_mean_at_the_edge_of_its_range_is_the_constrained_maximum_and_is_named()
    {
        // With the line through zero at x = 0, its slope is the sum of y over the sum of x.
        var data = Table(("x", [0, 0, 1, 1, 2, 2, 3, 3, 4, 4]), ("y", [0, 0, 0, 0, 1, 0, 4, 3, 9, 7]));
        var fit = Regression.Fit(data, "y ~ x", ModelSamples.Options("family=poisson;link=identity"));
        Assert.True(fit.Converged);
        AssertClose([0, 1.2], fit.Estimates(), 1e-5);
        Assert.Contains("edge of its range", Assert.Single(fit.Warnings).Message);
    }

    [Theory]
    [InlineData("a=1, b=1, h=10")]
    [InlineData("a=0, b=1, h=100")]
    [InlineData("a=200, b=10, h=50")]
    public void A_curve_is_found_from_a_rough_start(string start)
    {
        double[] x = [.. Enumerable.Range(0, 50).Select(day => 5.0 * day)];
        var data = Table(("x", x), ("y", x.Select(day => 80 + 100 * Math.Pow(2, -day / 140) + 0.01 * Math.Sin(day))));
        AssertClose([80, 100, 140],
            Regression.Fit(data, "y ~ a + b * 2^(-x / h)", ModelSamples.Options($"start={start}")).Estimates()[..3], 1e-3);
    }

    [Theory]
    [InlineData("y ~ exp(a + b * x)", "start=a=0, b=1")]
    [InlineData("y ~ x", "link=log")]
    public void An_exact_curve_is_named_as_one(string formula, string options)
    {
        double[] x = [.. Enumerable.Range(1, 12)];
        var fit = Regression.Fit(
            Table(("x", x), ("y", x.Select(value => Math.Exp(1 + 0.2 * value)))), formula, ModelSamples.Options(options));
        AssertClose([1, 0.2], fit.Estimates()[..2], 1e-12);
        Assert.Equal(WarningKind.ExactFit, Assert.Single(fit.Warnings).Kind);
    }

    [Fact]
    public void Counts_without_extra_zeros_are_told_so()
    {
        var data = Table(("y", Enumerable.Range(0, 100).Select(i => i == 0 ? 0 : 1.0 + i % 2)));
        var fit = Regression.Fit(data, "y ~ 1", ModelSamples.Options("family=poisson;zeros=~ 1"));
        Assert.Equal(Math.Log(1.49), fit.Coefficients[0].Estimate, 1e-5);
        Assert.Contains(fit.Warnings, warning => warning.Message.Contains("leave zeros out"));
    }

    [Theory]
    [InlineData("size ~ x", "link=logit", "identity, log or inverse")]
    [InlineData("count ~ x", "family=poisson;link=cloglog", "such as binomial")]
    [InlineData("grade ~ x", "family=multinomial;link=log", "no use for link")]
    [InlineData("count ~ 0 + I(x - 1)", "family=poisson;link=identity", "Keep the intercept")]
    [InlineData("hits ~ x", "family=binomial;trials=10;zeros=~ 1", "no use for zeros")]
    [InlineData("size ~ x", "zeros=~ 1", "never 0")]
    [InlineData("zsize ~ x", "zeros=zsize ~ g", "no left side")]
    [InlineData("zamount ~ x", "family=gamma", "--zeros")]
    [InlineData("zamount ~ x", "family=poisson;zeros=~ 1", "gamma family")]
    [InlineData("zamount ~ x", "family=gamma;zeros=~ 1;method=centered", "weighted or ml")]
    [InlineData("size * (g == 'a') ~ g", "zeros=~ 1", "only zeros")]
    [InlineData("g ~ x", "family=ordinal", "binomial")]
    [InlineData("size ~ x", "family=ordinal", "Merge levels")]
    [InlineData("grade ~ 0 + x", "family=ordinal", "thresholds")]
    [InlineData("size ~ a * exp(b * x)", "start=a=1", "add it to start")]
    [InlineData("size ~ a * x", "start=a=1,b=2", "not in the formula")]
    [InlineData("size ~ a * exp(b * x)", "", "--start \"a=1, b=1\"")]
    [InlineData("size ~ a * x", "start=a", "a=1, b=0.5")]
    [InlineData("size ~ a * x", "start=a=1,a=2", "each once")]
    [InlineData("size ~ w * x", "start=w=1", "both a column and a parameter")]
    [InlineData("size ~ a * g", "start=a=1", "text")]
    [InlineData("size ~ a * (x > b)", "start=a=1,b=1", "cannot stand")]
    [InlineData("size ~ a * b * x", "start=a=1,b=1", "cannot determine 'b'")]
    [InlineData("x^2 ~ a * (1 - exp(-b^2 * x))", "start=a=1,b=1", "starting values")]
    [InlineData("size ~ log(a - x)", "start=a=1", "at the starting values")]
    [InlineData("count ~ a * x", "start=a=1;family=poisson", "gaussian")]
    [InlineData("size ~ a * x", "start=a=1;link=log", "no use for link")]
    public void Misuse_is_refused_with_a_remedy(string formula, string options, string expected) =>
        Assert.Contains(expected, Assert.Throws<DisparityException>(() => ModelSamples.Fit(formula, options)).Message);

    private static double[] Numbers(string text) =>
        Array.ConvertAll(text.Split(' '), number => double.Parse(number, CultureInfo.InvariantCulture));
}

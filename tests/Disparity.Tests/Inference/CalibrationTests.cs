namespace Disparity.Tests;

/// <summary>The error rates that are promised in docs/analysis.md.</summary>
public class CalibrationTests(ITestOutputHelper output)
{
    private const int Samples = 1000;

    [Theory]
    [InlineData("gaussian", Method.Weighted, 0.025, 0.08)]
    [InlineData("binomial", Method.Weighted, 0.025, 0.08)]
    [InlineData("poisson", Method.Weighted, 0.025, 0.08)]
    [InlineData("negative-binomial", Method.Weighted, 0.025, 0.08)]
    [InlineData("gamma", Method.Weighted, 0.025, 0.08)]
    [InlineData("gaussian", Method.Centered, 0.015, 0.08)]
    [InlineData("gaussian", Method.Uncentered, 0.001, 0.08)]
    [InlineData("gaussian", Method.Homoscedastic, 0.015, 0.08)]
    [InlineData("gaussian", Method.GerviniYohai, 0.025, 0.13)]
    public void Error_rates_on_clean_data_stay_within_their_documented_bounds(
        string family, Method method, double least, double most)
    {
        double[] rates = [.. Rates(family, method, 30), .. Rates(family, method, 100)];

        output.WriteLine(
            $"| {family} | `{OptionRules.Name(method)}` | {string.Join(" | ", rates.Select(rate => FormattableString.Invariant($"{100 * rate:F1}")))} |");
        Assert.All([rates[0], rates[1], rates[3], rates[4]], rate => Assert.InRange(rate, least, most));
        Assert.All([rates[2], rates[5]], rate => Assert.InRange(rate, 0, most));
        Assert.True(rates[2] + rates[5] > 0, "No row was ever flagged.");
        Assert.All(Enum.GetValues<TestKind>(), kind => Assert.InRange(Power(family, method, kind), 0.9, 1));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    [InlineData(12)]
    public void The_default_fit_keeps_its_error_rates_in_tiny_samples(int rows)
    {
        double[] rates = [.. Rates("gaussian", Method.Weighted, rows)];

        output.WriteLine(FormattableString.Invariant($"n = {rows}: Wald {100 * rates[0]:F1}, flag {100 * rates[2]:F1}"));
        Assert.All(rates, rate => Assert.InRange(rate, 0.015, 0.08));
    }

    /// <summary>How often the Wald test and the difference test reject the idle covariate z, and how often any row is flagged.</summary>
    private static IEnumerable<double> Rates(string family, Method method, int rows)
    {
        var errors = Enumerable.Range(0, Samples).Select(seed =>
        {
            var fit = Regression.Fit(CleanData.Draw(family, rows, seed), "y ~ x + z", CleanData.Options(family, method));
            return new[] { Rejects(fit, TestKind.Wald), Rejects(fit, TestKind.DisparityDifference), fit.Outliers.Count > 0 };
        }).ToList();
        return Enumerable.Range(0, 3).Select(k => errors.Average(sample => sample[k] ? 1 : 0));
    }

    /// <summary>How often a test finds the covariate x, which does matter.</summary>
    private static double Power(string family, Method method, TestKind kind) => Enumerable.Range(0, 20)
        .Select(seed => Regression.Fit(CleanData.Draw(family, 100, seed), "y ~ x + z", CleanData.Options(family, method)))
        .Average(fit => Rejects(fit, kind, "y ~ z") ? 1 : 0);

    private static bool Rejects(RegressionFit fit, TestKind kind, string smaller = "y ~ x") =>
        fit.TestFormula(smaller, kind).NumbersIn("pValue")[0] < 0.05;
}

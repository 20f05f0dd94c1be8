using Disparity.Data;
using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class DiagnosticsTests
{
    [Fact]
    public void Hbk_has_ten_bad_and_four_good_leverage_points()
    {
        var kinds = Regression.Fit(Datasets.Hbk(), "Y ~ .").Diagnostics().TextsIn("kind");

        Assert.Equal(
            [.. Enumerable.Repeat("bad leverage", 10), .. Enumerable.Repeat("good leverage", 4), .. Enumerable.Repeat("regular", 61)],
            kinds);
    }

    [Fact]
    public void The_phosphorus_data_have_one_outlier()
    {
        var fit = Regression.Fit(Datasets.Phosphorus(), "plant ~ inorg + organic");

        Assert.Equal([17], fit.Outliers);
        Assert.StartsWith("1 of 18 rows was discounted: row 17.\n", fit.Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void Rows_keep_their_numbers_and_labels_when_others_are_dropped()
    {
        var data = CleanData.Draw("gaussian", 40, 1);
        data.Columns.Add(Texts("id", Enumerable.Range(1, 40).Select(i => $"plot {i}")));
        (data["x"][2], data["y"][9]) = (null, 50.0);
        var fit = Regression.Fit(data, "y ~ x", new() { Labels = "id" });
        var diagnostics = fit.Diagnostics();

        Assert.Equal([10], fit.Outliers);
        Assert.Equal([1, 2, 4], diagnostics.NumbersIn("row")[..3]);
        Assert.Equal(
            ("plot 10", 50, "vertical outlier"),
            (diagnostics.TextsIn("label")[8], diagnostics.NumbersIn("observed")[8], diagnostics.TextsIn("kind")[8]));
        Assert.Contains("plot 10", fit.Summary, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("gaussian", 1e15)]
    [InlineData("poisson", 1e9)]
    [InlineData("negative-binomial", 500)]
    [InlineData("gamma", 1e-6)]
    public void A_planted_outlier_is_flagged_and_stands_out_most(string family, double value)
    {
        var data = CleanData.Draw(family, 100, 2);
        data["y"][4] = value;
        var fit = Regression.Fit(data, "y ~ x + g", CleanData.Options(family, Method.Weighted));

        Assert.Contains(5, fit.Outliers);
        Assert.Equal(4, fit.Residuals.PValues.Index().MinBy(row => row.Item).Index);
        Assert.All(fit.Diagnostics().NumbersIn("standardized", "pValue"), number => Assert.True(double.IsFinite(number)));
    }

    [Theory]
    [InlineData("gaussian", Method.Weighted, 0.08)]
    [InlineData("gaussian", Method.MaximumLikelihood, 0.08)]
    [InlineData("poisson", Method.Weighted, 0.06)]
    public void Clean_data_raise_false_alarms_at_about_the_stated_rate(string family, Method method, double most)
    {
        const int Samples = 400;
        var alarms = Enumerable.Range(0, Samples)
            .Count(
                seed =>
                    Regression.Fit(CleanData.Draw(family, 60, seed), "y ~ x + z", CleanData.Options(family, method)).Outliers.Count > 0);

        Assert.InRange(alarms, family == "gaussian" ? 0.025 * Samples : 1, most * Samples);
    }

    [Fact]
    public void Overdispersion_that_the_fit_allows_for_is_not_taken_for_outliers()
    {
        var (data, options) = (CleanData.Draw("negative-binomial", 200, 1), new FitOptions { Family = Family.Poisson });

        Assert.InRange(Regression.Fit(data, "y ~ x", options).Outliers.Count, 0, 2);
        Assert.InRange(Regression.Fit(data, "y ~ x", options with { Method = Method.MaximumLikelihood }).Outliers.Count, 3, 200);
    }

    [Fact]
    public void In_an_exact_fit_every_row_off_the_line_is_an_outlier()
    {
        var x = Enumerable.Range(1, 20).Select(i => i / 10.0).ToArray();
        var fit = Regression.Fit(new(Numbers("x", x), Numbers("y", x.Select((value, i) => 3 + 2 * value + (i == 6 ? 0.01 : 0)))), "y ~ x");

        Assert.Equal([7], fit.Outliers);
        Assert.Equal(1, fit.RSquared, 12);
        AssertClose([5, 5], fit.Predict(new(Numbers("x", 1)), IntervalKind.Prediction).NumbersIn("lower", "upper"));
        AssertRefused(() => fit.TestTerms(), "exact");
    }

    [Fact]
    public void A_row_that_determines_its_own_fit_has_no_standardized_residual()
    {
        var data = CleanData.Draw("gaussian", 30, 3);
        data["g"][0] = "alone";
        var diagnostics = Regression.Fit(data, "y ~ x + g").Diagnostics();

        Assert.Null(diagnostics["standardized"][0]);
        Assert.Equal(false, diagnostics["outlier"][0]);
    }

    [Theory]
    [InlineData("multivariate-normal", "cbind(z, y) ~ x")]
    [InlineData("joint", "cbind(g == 'a', y) ~ x")]
    public void An_outlier_in_one_component_of_a_vector_is_flagged(string family, string formula)
    {
        var data = CleanData.Draw("gaussian", 90, 4);
        data["y"][4] = 15.0;

        Assert.Equal([5], Regression.Fit(data, formula, CleanData.Options(family, Method.MaximumLikelihood)).Outliers);
    }

    [Fact]
    public void A_categorical_response_shows_its_level_and_that_levels_probability()
    {
        var fit = Regression.Fit(
            new DataFrame(Texts("g", "a", "b", "b", "c")), "g ~ 1", CleanData.Options("multinomial", Method.MaximumLikelihood));

        Assert.Equal(["a", "b", "b", "c"], fit.Diagnostics().TextsIn("observed"));
        AssertClose([0.25, 0.5, 0.5, 0.25], fit.Diagnostics().NumbersIn("fitted"), 1e-6);
    }

    [Theory]
    [InlineData(Method.Centered, true)]
    [InlineData(Method.Marginal, true)]
    [InlineData(Method.Huber, true)]
    [InlineData(Method.Weighted, false)]
    [InlineData(Method.MaximumLikelihood, false)]
    public void Methods_that_do_not_resist_leverage_warn_when_they_meet_it(Method method, bool warns)
    {
        var options = new FitOptions { Method = method };
        var onHbk = Regression.Fit(Datasets.Hbk(), "Y ~ .", options).Warnings.Where(warning => warning.Kind == WarningKind.Leverage);

        Assert.Equal(
            warns,
            onHbk.Any(warning => warning.Message.Contains("rows 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 and 4 more", StringComparison.Ordinal)));
        Assert.DoesNotContain(
            Regression.Fit(CleanData.Draw("gaussian", 50, 5), "y ~ x + z", options).Warnings,
            warning => warning.Kind == WarningKind.Leverage);
    }
}

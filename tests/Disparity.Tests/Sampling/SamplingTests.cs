using static Disparity.Tests.Frames;
using static Disparity.Tests.Samplings;

namespace Disparity.Tests;

public class SamplingTests
{
    [Theory]
    [InlineData("cluster=firm")]
    [InlineData("cluster=firm,year")]
    [InlineData("serial=year")]
    [InlineData("sampling-weights=w cluster=firm")]
    public void Neither_row_order_nor_units_change_the_errors(string choice)
    {
        var data = Panel();
        var rng = new Rng(1);
        var shuffled = data[Enumerable.Range(0, (int)data.Rows.Count).OrderBy(_ => rng.NextDouble()).ToList()];
        shuffled["w"] = Numbers("w", shuffled.Values("w").Select(w => w * 1e7));

        var fit = Regression.Fit(data, "y ~ x + z", Options($"method=ml {choice}"));
        var other = Regression.Fit(shuffled, "I(y * 1e9) ~ x + z", Options($"method=ml {choice}"));

        AssertClose(fit.Errors().Select(error => error * 1e9), other.Errors(), 1e-6);
        AssertClose(fit.Coefficients.Select(term => term.PValue), other.Coefficients.Select(term => term.PValue), 1e-5);
    }

    [Theory]
    [InlineData("cluster=firm")]
    [InlineData("serial=x")]
    public void Default_intervals_cover_once_the_dependence_is_named(string choice)
    {
        var covered = Enumerable.Range(0, 400).Average(seed =>
        {
            var fit = choice == "serial=x"
                ? Regression.Fit(Series(120, 0.6, seed), "y ~ x", Options(choice))
                : Regression.Fit(Clustered(15, 8, seed, outliers: 0.05), "y ~ x + z", Options(choice));
            return fit.Coefficients["x"] is { Lower: < 1, Upper: > 1 } ? 1 : 0;
        });

        Assert.InRange(covered, 0.91, 0.98);
    }

    [Theory]
    [InlineData("y ~ x + z", "cluster=firm")]
    [InlineData("y ~ x + z + C(firm)", "cluster=firm")]
    [InlineData("y ~ x + z", "method=ml serial=year")]
    [InlineData("y ~ x + z", "method=ml standard-errors=sandwich")]
    [InlineData("count ~ x + z", "family=poisson sampling-weights=w")]
    [InlineData("amount ~ x + z", "family=poisson method=ml")]
    public void The_bootstrap_follows_the_choice(string formula, string choice)
    {
        var fit = Regression.Fit(Panel(), formula, Options(choice));

        var bootstrap = fit.Bootstrap(300, options: new() { Threads = 1 });

        var expected = fit.Coefficients["z"];
        Assert.Equal(0, bootstrap.Failed);
        Assert.InRange((bootstrap["z"].Upper - bootstrap["z"].Lower) / (expected.Upper - expected.Lower), 0.8, 1.2);
        Assert.InRange(bootstrap["z"].Bias / expected.StdError, -0.3, 0.3);
        Assert.Equal(bootstrap["z"].Replicates.Take(20), fit.Bootstrap(20, options: new() { Threads = 3 })["z"].Replicates);
    }

    [Theory]
    [InlineData("cluster=firm")]
    [InlineData("method=ml cluster=firm sampling-weights=w")]
    public void Tests_and_predictions_follow_the_choice(string choice)
    {
        var fit = Regression.Fit(Panel(), "y ~ x + z", Options(choice));

        var wald = fit.TestFormula("y ~ x");
        var difference = fit.TestFormula("y ~ x", TestKind.DisparityDifference);
        var prediction = fit.Predict(Samples.Table(("x", [0]), ("z", [0])));

        AssertClose([fit.Coefficients["z"].PValue, fit.Coefficients["z"].DegreesOfFreedom], wald.NumbersIn(
            "pValue", "denominatorDf"));
        AssertClose(wald.NumbersIn("pValue"), difference.NumbersIn("pValue"), 0.05);
        AssertClose([fit.Coefficients["z"].Upper], [fit.Contrasts("2 * z")[0].Upper / 2]);
        AssertClose([fit.Coefficients[0].StdError], prediction.NumbersIn("stdError"));
    }

    [Fact]
    public void Sampling_weights_recover_the_population_and_give_an_outlier_no_say()
    {
        // Half of the population has the slope 0 and half 2, but the second half is a fifth of the sample.
        var rng = new Rng(4);
        var x = Samples.Uniform(rng, 2000);
        var data = Samples.Table(
            ("x", x),
            ("w", x.Select((_, row) => row == 0 ? 500.0 : row < 400 ? 4 : 1)),
            ("y", x.Select((value, row) => row == 0 ? 1000 : (row < 400 ? 2 * value : 0) + 2 * rng.NextNormal())));

        var fit = Regression.Fit(data, "y ~ x", Options("sampling-weights=w"));

        Assert.InRange(fit.Coefficients["x"].Estimate, 0.8, 1.2);
        Assert.InRange(fit.Coefficients["x"].StdError, 0.08, 0.12);
        Assert.Contains(1, fit.Outliers);
    }

    [Fact]
    public void Equal_sampling_weights_change_no_estimate_but_keep_a_changing_spread_out_of_it()
    {
        var data = Samples.Line(300, 1, outliers: 10, at: 12);
        data.Columns.Add(Numbers("w", Enumerable.Repeat(7.0, 300)));
        var fan = Samples.Line(300, 1);
        fan.Columns.Add(Numbers("w", data.Values("w")));
        const string Fan = "I((y - 1 - 2 * x) * exp(2 * x)) ~ x";

        var sampled = Regression.Fit(fan, Fan, Options("sampling-weights=w")).Coefficients["x"];

        AssertClose(Regression.Fit(data, "y ~ x")
            .Estimates(), Regression.Fit(data, "y ~ x", Options("sampling-weights=w")).Estimates(), 1e-6);
        Assert.Equal(Regression.Fit(fan, Fan, Options("method=ml"))
            .Coefficients["x"].Estimate, sampled.Estimate, sampled.StdError / 4);
        Assert.True(sampled.StdError > 2 * Regression.Fit(fan, Fan).Coefficients["x"].StdError);
    }

    [Theory]
    [InlineData("gaussian")]
    [InlineData("poisson")]
    [InlineData("gamma")]
    public void The_models_own_errors_are_near_those_of_maximum_likelihood_on_clean_data(string family)
    {
        var data = CleanData.Draw(family, 200, 1);

        var fit = Regression.Fit(data, "y ~ x + z", Options($"family={family} standard-errors=model"));

        AssertClose(Regression.Fit(data, "y ~ x + z", Options($"family={family} method=ml")).Errors(), fit.Errors(), 0.1);
        Assert.NotEqual(Regression.Fit(data, "y ~ x + z", Options($"family={family}")).Errors(), fit.Errors());
    }

    [Fact]
    public void Rows_without_a_cluster_are_dropped_and_a_dot_leaves_the_column_out()
    {
        var data = Clustered(12, 5, 1);
        data["firm"][3] = double.NaN;

        var fit = Regression.Fit(data, "y ~ .", Options("cluster=firm"));

        Assert.Equal(["(Intercept)", "x", "z"], fit.Coefficients.Select(term => term.Term));
        Assert.Contains("1 missing in 'firm'", fit.Warnings[0].Message);
    }

    [Fact]
    public void A_separated_level_keeps_its_vast_error()
    {
        var data = Panel();
        data.Columns.Add(
            Numbers("rare", data.Values("count").Select((count, row) => count == 0 && row % 2 == 0 ? 1.0 : 0)));

        var fit = Regression.Fit(data, "count ~ x + rare", Options("method=ml family=poisson cluster=firm"));

        Assert.Contains(fit.Warnings, warning => warning.Kind == WarningKind.Separation);
        Assert.InRange(fit.Coefficients["rare"].PValue, 0.9, 1);
        Assert.InRange(fit.Coefficients["x"].StdError, 0.02, 0.05);
    }

    [Fact]
    public void Errors_that_rest_on_few_groups_draw_a_warning()
    {
        var clustered = Options("method=ml cluster=firm");

        Assert.Empty(Regression.Fit(Panel(), "y ~ x + z", clustered).SamplingWarnings());
        Assert.Contains("only 5 clusters", Regression.Fit(Clustered(5, 20, 1), "y ~ z", clustered).SamplingWarnings());
        Assert.Contains("I(firm == 3)", Regression.Fit(Panel(), "y ~ x + I(firm == 3)", clustered).SamplingWarnings());
        Assert.Contains("I(firm < 3)", Regression.Fit(Panel(), "y ~ x + I(firm < 3)", clustered).SamplingWarnings());
        Assert.Empty(Regression.Fit(Series(200, 0.5, 1), "y ~ x", Options("serial=x")).SamplingWarnings());
        Assert.Contains("too short", Regression.Fit(Series(40, 0.9, 1), "y ~ x", Options("serial=x")).SamplingWarnings());
    }

    [Fact]
    public void Only_frequencies_that_look_like_survey_weights_draw_a_warning()
    {
        var data = Panel();
        data.Columns.Add(Numbers("share", data.Values("w").Select(w => w / 117)));
        data.Columns.Add(Numbers("times", data.Values("w").Select(w => 1 + w % 4)));
        var cells = Enumerable.Range(0, 40).ToList();
        var table = Samples.Table(("yes", cells.Select(i => i % 2.0)), ("x", cells.Select(i => (double)(i / 2))),
            ("n", cells.Select(i => 300.0 + i)));

        Assert.Contains("--sampling-weights", Regression.Fit(data, "yes ~ x", Options("family=binomial weights=w"))
            .SamplingWarnings());
        Assert.Contains("--sampling-weights", Regression.Fit(data, "yes ~ 1", Options("family=binomial weights=share"))
            .SamplingWarnings());
        Assert.Empty(Regression.Fit(data, "yes ~ x", Options("family=binomial weights=times")).SamplingWarnings());
        Assert.Empty(Regression.Fit(table, "yes ~ x", Options("family=binomial weights=n")).SamplingWarnings());
        Assert.Empty(Regression.Fit(data, "y ~ x", Options("weights=w")).SamplingWarnings());
    }

    [Theory]
    [InlineData("method=huber cluster=firm", "weighted or ml")]
    [InlineData("method=centered sampling-weights=w", "weighted or ml")]
    [InlineData("method=marginal standard-errors=sandwich", "weighted or ml")]
    [InlineData("cluster=firm standard-errors=model", "Leave standard-errors out")]
    [InlineData("cluster=firm serial=year", "not both")]
    [InlineData("cluster=firm,year,w", "one column or two")]
    [InlineData("cluster=firm,firm", "one column or two")]
    [InlineData("cluster=frim", "Did you mean 'firm'?")]
    [InlineData("cluster=one", "same value in every row")]
    [InlineData("serial=month", "Use numbers or dates")]
    [InlineData("sampling-weights=x", "cannot be negative")]
    [InlineData("sampling-weights=w weights=w", "count twice")]
    public void Choices_that_cannot_be_honored_are_refused(string choice, string remedy)
    {
        var data = Panel();
        data.Columns.Add(Numbers("one", data.Values("w").Select(_ => 1.0)));
        data.Columns.Add(Texts("month", data.Values("year").Select(year => year < 10 ? "Jan" : "Feb")));

        AssertRefused(() => Regression.Fit(data, "y ~ z", Options(choice)), remedy);
    }

    [Fact]
    public void More_coefficients_than_clusters_cannot_be_tested_at_once()
    {
        var fit = Regression.Fit(Panel(), "y ~ x + C(firm)", Options("method=ml cluster=year"));

        Assert.Equal([false, true], fit.TestTerms().NumbersIn("pValue").Select(double.IsNaN));
        AssertRefused(() => fit.TestFormula("y ~ x"), "too few independent groups");
    }

    [Fact]
    public void A_comparison_holds_only_the_methods_that_honor_the_sampling()
    {
        var comparison = Regression.Compare(Panel(), "y ~ x", options: Options("cluster=firm"));

        Assert.Equal([Method.MaximumLikelihood, Method.Weighted], comparison.Fits.Select(fit => fit.Method));
        Assert.Empty(comparison.Failures);
    }
}

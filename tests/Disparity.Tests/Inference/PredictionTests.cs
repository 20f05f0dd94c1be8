using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class PredictionTests
{
    private static readonly FitOptions Ml = new() { Method = Method.MaximumLikelihood };

    [Theory]
    [InlineData("gaussian", 0.92)]
    [InlineData("gamma", 0.92)]
    [InlineData("poisson", 0.96)]
    [InlineData("negative-binomial", 0.94)]
    [InlineData("binomial", 0.98)]
    public void Prediction_intervals_cover_new_responses(string family, double most)
    {
        var covered = Enumerable.Range(0, 100).Average(seed =>
        {
            var fresh = CleanData.Draw(family, 20, -seed - 1);
            var predicted = Regression.Fit(CleanData.Draw(family, 60, seed), "y ~ x + z", CleanData.Options(family, Method.Weighted))
                .Predict(fresh, IntervalKind.Prediction, level: 0.9);
            var y = fresh.NumbersIn("y").Select(value => family == "binomial" ? value / 12 : value);
            return y.Zip(predicted.NumbersIn("lower"), predicted.NumbersIn("upper")).Average(
                row => row.Second <= row.First && row.First <= row.Third ? 1 : 0);
        });

        Assert.InRange(covered, 0.87, most);
    }

    [Fact]
    public void Prediction_intervals_allow_for_overdispersion()
    {
        var fresh = CleanData.Draw("negative-binomial", 1000, 1);
        var predicted = Regression.Fit(CleanData.Draw("negative-binomial", 500, 2), "y ~ x", new() { Family = Family.Poisson })
            .Predict(fresh, IntervalKind.Prediction);
        var rows = fresh.NumbersIn("y").Zip(predicted.NumbersIn("lower"), predicted.NumbersIn("upper"));

        Assert.InRange(rows.Count(row => row.Second <= row.First && row.First <= row.Third), 925, 980);
    }

    [Fact]
    public void Rows_match_the_input_and_a_missing_covariate_gives_a_missing_prediction()
    {
        var fit = Regression.Fit(CleanData.Draw("poisson", 60, 1), "y ~ x + g", CleanData.Options("poisson", Method.Weighted));
        var predicted = fit.Predict(
            new(Texts("g", "c", null, "a", "b"), Numbers("x", 1, 1, double.NaN, double.PositiveInfinity)), IntervalKind.Prediction);

        AssertClose(
            [Math.Exp(fit.Coefficients[0].Estimate + fit.Coefficients["x"].Estimate + fit.Coefficients["gc"].Estimate)],
            predicted.NumbersIn("estimate")[..1]);
        Assert.All(predicted.Columns, column => Assert.Equal((4, 3), (column.Length, column.NullCount)));
        Assert.Equal(0, fit.Predict(new(Texts("g"), Numbers("x"))).Rows.Count);
    }

    [Fact]
    public void New_data_that_cannot_be_coded_are_refused_by_name()
    {
        var fit = Regression.Fit(Mixed(), "y ~ x + a + C(k)");

        AssertRefused(
            () => fit.Predict(new(Numbers("x", 1), Texts("a", "medium"), Numbers("k", 2))), "'a' is 'medium'", "'high', 'low', 'mid'");
        AssertRefused(() => fit.Predict(new(Numbers("x", 1), Texts("a", "low"), Numbers("k", 3))), "'C(k)' is '3'");
        AssertRefused(() => fit.Predict(new(Texts("x", "one"), Texts("a", "low"), Numbers("k", 2))), "'x' was numeric");
        AssertRefused(() => fit.Predict(new(Numbers("X", 1))), "no column 'x'", "'X'");
        AssertRefused(() => fit.Predict(Mixed(), level: 95), "between 0 and 1");
    }

    [Fact]
    public void A_row_that_breaks_an_aliasing_relation_has_no_prediction()
    {
        var data = CleanData.Draw("gaussian", 40, 2);
        data.Columns.Add(Numbers("total", data.NumbersIn("x").Zip(data.NumbersIn("z"), (x, z) => x + z)));
        var fresh = new DataFrame(Numbers("x", 1, 1), Numbers("z", 2, 2), Numbers("total", 3, 4));

        AssertClose(
            [Regression.Fit(data, "y ~ x + z").Predict(fresh).NumbersIn("estimate")[0], double.NaN],
            Regression.Fit(data, "y ~ x + z + total").Predict(fresh).NumbersIn("estimate"));
    }

    [Fact]
    public void A_binomial_prediction_interval_needs_the_trials()
    {
        var fit = Regression.Fit(Mixed(), "cbind(s, m - s) ~ x", new() { Family = Family.Binomial });
        var fresh = new DataFrame(Numbers("x", 2, 2), Numbers("trials", 1, 1e6));
        var (mean, response) = (fit.Predict(fresh), fit.Predict(fresh, IntervalKind.Prediction));

        AssertRefused(() => fit.Predict(Mixed(), IntervalKind.Prediction), "'trials'");
        AssertClose([0, mean.NumbersIn("lower")[1], 1, mean.NumbersIn("upper")[1]], response.NumbersIn("lower", "upper"), 0.01);
    }

    [Fact]
    public void Arrays_give_what_a_table_gives()
    {
        var data = Mixed();
        var (x, weights, offset) = (new double[36, 1], data.NumbersIn("w"), data.NumbersIn("z"));
        Buffer.BlockCopy(data.NumbersIn("x"), 0, x, 0, 36 * sizeof(double));
        var arrays = Regression.FitArrays(x, data.NumbersIn("y"), null, weights, offset);
        var table = Regression.Fit(data, "y ~ x + offset(z)", new() { Weights = "w" });

        AssertClose(
            table.Predict(data, IntervalKind.Prediction).NumbersIn("lower"),
            arrays.PredictArrays(x, IntervalKind.Prediction, weights: weights, offset: offset).NumbersIn("lower"));
        AssertClose(table.Diagnostics().NumbersIn("standardized", "leverage"), arrays.Diagnostics().NumbersIn("standardized", "leverage"));
        AssertClose(table.TestFormula("y ~ offset(z)").NumbersIn("pValue"), arrays.TestFormula("y ~ 1").NumbersIn("pValue"));
        AssertRefused(() => arrays.PredictArrays(x), "offset");
        AssertRefused(() => arrays.PredictArrays(new double[1, 2]), "2 columns");
    }

    [Fact]
    public void A_vector_response_is_predicted_as_its_components_are()
    {
        var (data, fresh) = (CleanData.Draw("gaussian", 400, 3), new DataFrame(Numbers("x", -1, 2)));
        var both = Regression.Fit(
            data, "cbind(z, y) ~ x", Ml with { Family = Family.MultivariateNormal }).Predict(fresh, IntervalKind.Prediction);
        var alone = Regression.Fit(data, "y ~ x", Ml).Predict(fresh, IntervalKind.Prediction);

        AssertClose(alone.NumbersIn("estimate", "stdError"), both.NumbersIn("y:estimate", "y:stdError"), 0.005);
        Assert.Equal(alone.NumbersIn("lower", "upper"), both.NumbersIn("y:lower", "y:upper"), (a, b) => Math.Abs(a - b) < 0.1);
    }

    [Fact]
    public void A_line_written_as_a_model_of_ones_own_predicts_as_the_line_does()
    {
        var (data, fresh) = (CleanData.Draw("gaussian", 400, 4), new DataFrame(Numbers("x", -1, 2, double.NaN)));
        var nonlinear = Family.Nonlinear((x, theta) => theta[0] + theta[1] * x[0], [("a", 1), ("b", 1)]);
        var density = Family.FromLogDensity(
            (y, x, theta) => -Math.Pow(
                (y - theta[0] - theta[1] * x[0]) / theta[2],
                2) / 2 - Math.Log(theta[2] * Math.Sqrt(2 * Math.PI)), [("a", 1), ("b", 1), ("s", 1)]);
        var expected = Regression.Fit(data, "y ~ x", Ml).Predict(fresh, IntervalKind.Prediction).NumbersIn(
            "estimate", "stdError", "lower", "upper");

        Assert.All([nonlinear, density], family => AssertClose(
            expected, Regression.Fit(
                data,
                "y ~ x",
                Ml with { Family = family }).Predict(fresh, IntervalKind.Prediction).NumbersIn("estimate", "stdError", "lower", "upper"), 0.02));
    }

    [Fact]
    public void Intervals_for_probabilities_stay_between_0_and_1()
    {
        var fit = Regression.Fit(Mixed(), "a ~ x", Ml with { Family = Family.Multinomial });

        Assert.All(fit.Predict(new(Numbers("x", -20, 2, 30))).NumbersIn("low:lower", "low:upper"), bound => Assert.InRange(bound, 0, 1));
        Assert.Equal(8, fit.Predict(Mixed(), scale: PredictionScale.Link).Columns.Count);
        AssertRefused(() => fit.Predict(Mixed(), IntervalKind.Prediction), "categorical");
    }
}

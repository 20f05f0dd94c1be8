using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class SplineTests
{
    [Fact]
    public void Predictions_agree_with_R_within_and_beyond_the_knots()
    {
        var fit = Regression.Fit(Mixed(), "y ~ ns(x, 4) + a", new() { Method = Method.MaximumLikelihood });
        var rows = new DataFrame(Numbers("x", -3, 0.5, 2, 3.99, 10), Texts("a", Enumerable.Repeat("low", 5)));

        AssertClose(FromR("curve.confidence"), fit.Predict(rows).NumbersIn("estimate", "lower", "upper"));
    }

    [Fact]
    public void A_quantile_on_the_boundary_moves_inside() => AssertClose(
        ModelFrame.Build(Mixed(), "y ~ ns(pmax(x, 2), knots = c(2.0875, 2.0875, 2.7, 3.22))", new()).Mean.Matrix.Column(2),
        ModelFrame.Build(Mixed(), "y ~ ns(pmax(x, 2), 5)", new()).Mean.Matrix.Column(2));

    [Fact]
    public void A_missing_value_gives_a_missing_prediction()
    {
        var estimates = Regression.Fit(Mixed(), "y ~ ns(x, 3)").Predict(new DataFrame(Numbers("x", double.NaN, 2))).NumbersIn("estimate");

        Assert.Equal([false, true], estimates.Select(double.IsFinite));
    }

    [Fact]
    public void The_default_recovers_a_curve_among_outliers()
    {
        var random = new Random(1);
        double[] x = [.. Enumerable.Range(0, 200).Select(i => i / 40.0)];
        var y = x.Select((value, i) => Math.Sin(value) + 0.2 * (random.NextDouble() - 0.5) + (i % 10 == 3 ? 8 : 0));
        var data = new DataFrame(Numbers("x", x), Numbers("y", y));

        var estimates = Regression.Fit(data, "y ~ ns(x, 5)").Predict(data).NumbersIn("estimate");

        Assert.All(x.Zip(estimates), pair => Assert.Equal(Math.Sin(pair.First), pair.Second, 0.1));
    }

    [Theory]
    [InlineData("ns(x, 2.5)", "whole df")]
    [InlineData("ns(k, 3)", "more than 3 distinct values")]
    [InlineData("ns(a, 2)", "needs numbers")]
    [InlineData("ns(x, 3, knots = 2)", "df or knots")]
    [InlineData("ns(x, knots = c(2, 50))", "strictly between")]
    [InlineData("ns(x, knots = z)", "must be a number")]
    [InlineData("ns(x, Boundary.knots = 1)", "two different numbers")]
    [InlineData("log(ns(x, 2))", "cannot stand here")]
    public void Misuse_is_refused(string term, string cause) => AssertRefused(() => Regression.Fit(Mixed(), $"y ~ {term}"), cause);
}

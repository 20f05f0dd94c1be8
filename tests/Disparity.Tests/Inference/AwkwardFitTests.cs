using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class AwkwardFitTests
{
    public static TheoryData<string, Method> Estimators => new()
    {
        { "gaussian", Method.Weighted }, { "gaussian", Method.MaximumLikelihood }, { "gaussian", Method.Centered },
        { "gaussian", Method.Marginal }, { "gaussian", Method.Huber }, { "gaussian", Method.GerviniYohai },
        { "binomial", Method.Weighted }, { "poisson", Method.Weighted }, { "poisson", Method.Uncentered },
        { "negative-binomial", Method.Weighted }, { "gamma", Method.Weighted }, { "gamma", Method.MaximumLikelihood },
    };

    [Theory]
    [MemberData(nameof(Estimators))]
    public void Every_tool_gives_a_result_or_a_refusal(string family, Method method)
    {
        var data = CleanData.Draw(family, 24, 1);
        var y = data.NumbersIn("y");
        (DataFrame Data, string Formula)[] cases =
        [
            (data, "y ~ 1"), (data, "y ~ 0 + x"), (data, "y ~ x + I(2 * x) + g"), (data.Head(3), "y ~ x"), (data.Head(4), "y ~ x + z"),
            (With(data, y.Select(_ => 3.0)), "y ~ x"),
            (With(data, y.Select((value, i) => i % 3 == 0 ? 0 : value)), "y ~ x + g"),
            (With(data, y.Select((value, i) => i == 0 ? 1e15 : value)), "y ~ x"),
            (data, "y ~ ifelse(x == max(x), 1e15, x) + z"),
        ];

        Assert.InRange(
            cases.Sum(
                test =>
                    Succeeds(() => UseEveryTool(Regression.Fit(test.Data, test.Formula, CleanData.Options(family, method)), test.Data))),
            4,
            9);
    }

    [Theory]
    [InlineData(1e-100)]
    [InlineData(1e100)]
    public void Units_change_no_test_and_no_diagnostic(double unit)
    {
        var data = CleanData.Draw("gaussian", 40, 2);
        data["y"][0] = 12.0;
        var scaled = new DataFrame(
            Numbers("y", data.NumbersIn("y").Select(y => y * unit)), Numbers(
                "x", data.NumbersIn("x").Select(x => x * Math.Sqrt(unit))), data["z"]);

        AssertClose(Unitless(Regression.Fit(data, "y ~ x + z")), Unitless(Regression.Fit(scaled, "y ~ x + z")), 1e-4);

        static double[] Unitless(RegressionFit fit) =>
        [
            fit.RSquared, .. fit.Diagnostics().NumbersIn("standardized", "leverage"), .. fit.Profile("x", points: 4).NumbersIn("statistic"),
            .. fit.TestTerms().NumbersIn("statistic"), .. fit.TestTerms(TestKind.DisparityDifference).NumbersIn("statistic"),
            .. fit.TestFormula("y ~ z").NumbersIn("statistic"),
        ];
    }

    [Fact]
    public void An_outlier_is_flagged_in_units_whose_square_underflows()
    {
        var data = CleanData.Draw("gaussian", 40, 2);

        Assert.Equal([1], Regression.Fit(With(data, data.NumbersIn("y").Select((y, i) => (i == 0 ? 12 : y) * 1e-200)), "y ~ x").Outliers);
    }

    [Theory]
    [InlineData(2e4)]
    [InlineData(1e12)]
    public void Huge_counts_have_the_prediction_interval_of_their_normal_limit(double mean)
    {
        var data = new DataFrame(Numbers("y", Enumerable.Range(0, 24).Select(i => mean + (i % 2 == 0 ? 100 : -100))));
        var bounds = Regression.Fit(
            data, "y ~ 1", CleanData.Options("poisson", Method.MaximumLikelihood)).Predict(data.Head(1), IntervalKind.Prediction);

        AssertClose([-1.96, 1.96], bounds.NumbersIn("lower", "upper").Select(bound => (bound - mean) / Math.Sqrt(mean * 25 / 24)), 0.005);
    }

    private static DataFrame With(DataFrame data, IEnumerable<double> y) => new([Numbers("y", y), .. data.Columns.Skip(1)]);

    private static void UseEveryTool(RegressionFit fit, DataFrame data)
    {
        Assert.DoesNotContain("NaN", fit.Summary, StringComparison.Ordinal);
        Assert.False(fit.RSquared > 1 + 1e-9);
        Assert.Equal(fit.Observations, fit.Diagnostics().Rows.Count);
        Assert.Equal(fit.Coefficients.Count, fit.Covariance().Rows.Count);
        foreach (var interval in Enum.GetValues<IntervalKind>())
        {
            var predicted = fit.Predict(data.Head(2), interval);
            Assert.All(
                predicted.NumbersIn("lower").Zip(predicted.NumbersIn("upper")), bounds => Assert.False(bounds.First > bounds.Second));
        }

        foreach (var kind in Enum.GetValues<TestKind>())
        {
            Succeeds(() => Assert.DoesNotContain(fit.TestTerms(kind).NumbersIn("pValue"), p => p is < 0 or > 1));
            Succeeds(() => fit.TestFormula("y ~ 0", kind));
        }

        Succeeds(() => fit.Profile(fit.Coefficients[0].Term, points: 3));
        Succeeds(() => fit.Sensitivity(2, points: 2));
    }

    private static int Succeeds(Action action)
    {
        try
        {
            action();
            return 1;
        }
        catch (DisparityException)
        {
            return 0;
        }
    }
}

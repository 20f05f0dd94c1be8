using Disparity.Data;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class CurveTests
{
    private const string Formula = "plant ~ inorg + organic";

    [Fact]
    public void The_profile_of_least_squares_is_the_Wald_parabola()
    {
        var profile = Fit(Method.MaximumLikelihood).Profile("inorg", points: 9);

        Assert.Equal([16, 9, 4, 1, 0, 1, 4, 9, 16], profile.NumbersIn("statistic"), (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal(profile.NumbersIn("wald"), profile.NumbersIn("statistic"), (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Theory]
    [InlineData(Method.Weighted, "inorg")]
    [InlineData(Method.Centered, "inorg")]
    [InlineData(Method.Centered, "log scale:(Intercept)")]
    public void A_profile_falls_to_the_estimate_and_rises_beyond_it(Method method, string term)
    {
        var statistics = Fit(method).Profile(term, points: 9).NumbersIn("statistic");

        Assert.Equal(0, statistics[4], 5);
        Assert.Equal(statistics[..5].OrderDescending().Concat(statistics[5..].Order()), statistics);
    }

    [Fact]
    public void A_profile_at_zero_is_the_difference_test()
    {
        var fit = Fit(Method.Centered);

        AssertClose(
            fit.TestTerms(TestKind.DisparityDifference).NumbersIn("statistic")[1..],
            fit.Profile("organic", 0, 1, 11).NumbersIn("statistic")[..1],
            1e-4);
    }

    [Fact]
    public void Least_squares_follows_a_response_and_the_default_lets_go_of_it()
    {
        var moved = Datasets.Phosphorus();
        moved["plant"][9] = 1000.0;
        var (plain, robust) = (Fit(Method.MaximumLikelihood).Sensitivity(10, 500, 1000, 2), Fit(Method.Weighted).Sensitivity(10, 500, 1000, 2));

        AssertClose(
            [Regression.Fit(moved, Formula, new() { Method = Method.MaximumLikelihood }).Coefficients["inorg"].Estimate],
            plain.NumbersIn("inorg")[1..]);
        AssertClose(robust.NumbersIn("inorg")[..1], robust.NumbersIn("inorg")[1..], 0.02);
    }

    [Fact]
    public void A_kernel_method_estimates_its_density_afresh()
    {
        var moved = Datasets.Phosphorus();
        moved["plant"][2] = 90.0;

        AssertClose(
            [Regression.Fit(moved, Formula, new() { Method = Method.Centered }).Coefficients["inorg"].Estimate],
            Fit(Method.Centered).Sensitivity(3, 80, 90, 2).NumbersIn("inorg")[1..]);
    }

    [Fact]
    public void A_count_is_moved_only_through_its_possible_values()
    {
        var fit = Regression.Fit(CleanData.Draw("binomial", 40, 1), "y ~ x", CleanData.Options("binomial", Method.Weighted));

        Assert.Equal(Enumerable.Range(0, 13).Select(count => (double)count), fit.Sensitivity(1).NumbersIn("response"));
        AssertRefused(() => fit.Sensitivity(1, to: 13), "cannot be 13");
    }

    [Fact]
    public void Bad_requests_are_refused()
    {
        var fit = Fit(Method.Weighted);

        AssertRefused(() => fit.Profile("inrog"), "Did you mean 'inorg'?");
        AssertRefused(() => fit.Profile("inorg", 2, 1), "'from' below 'to'");
        AssertRefused(() => fit.Profile("inorg", points: 1), "points");
        AssertRefused(() => fit.Sensitivity(0), "numbered from 1");
    }

    private static RegressionFit Fit(Method method) => Regression.Fit(Datasets.Phosphorus(), Formula, new() { Method = method });
}

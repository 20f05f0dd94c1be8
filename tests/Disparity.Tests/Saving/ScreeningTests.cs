using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

public class ScreeningTests
{
    [Fact]
    public void For_least_squares_it_is_the_studentized_residual_of_R()
    {
        var data = Mixed();
        var options = new FitOptions { Method = Method.MaximumLikelihood, Weights = "w" };

        var fit = Regression.Fit(data.Tail(35), "y ~ poly(x, 2) + a + offset(z)", options);

        AssertClose(FromR("linear.rstudent")[..1], fit.Screen(data.Head(1)).NumbersIn("standardized"));
    }

    [Fact]
    public void A_normal_response_is_flagged_just_outside_its_prediction_interval()
    {
        var fit = Regression.Fit(Mixed(), "y ~ x + z");
        var rows = new DataFrame(Numbers("x", 2, 2), Numbers("z", 1, 1));
        var upper = fit.Predict(rows, IntervalKind.Prediction, level: 0.99).NumbersIn("upper")[0];
        rows.Columns.Add(Numbers("y", upper - 1e-4, upper + 1e-4));

        Assert.Equal([0, 1], fit.Screen(rows, 0.99).NumbersIn("outlier"));
    }

    [Theory]
    [InlineData("gaussian")]
    [InlineData("poisson")]
    [InlineData("gamma")]
    [InlineData("binomial")]
    public void Good_rows_are_flagged_at_the_stated_rate_and_gross_ones_always(string family)
    {
        var random = new Rng(3);
        double Draw(double x) => family switch
        {
            "gaussian" => x + random.NextNormal(),
            "poisson" => PoissonDistribution.Draw(Math.Exp(4 + x), random),
            "gamma" => MathNet.Numerics.Distributions.Gamma.Sample(random, 5, 5 / Math.Exp(x)),
            _ => MathNet.Numerics.Distributions.Binomial.Sample(random, 1 / (1 + Math.Exp(-x)), 200),
        };
        DataFrame Table(int rows)
        {
            double[] x = [.. Enumerable.Range(0, rows).Select(_ => random.NextDouble())];
            return new(Numbers("x", x), Numbers("y", x.Select(Draw)));
        }

        var chosen = Family.BuiltIn.Single(each => each.Name == family);
        var options = new FitOptions { Family = chosen, Trials = chosen == Family.Binomial ? 200 : default(Trials?) };
        var fit = Regression.Fit(Table(1000), "y ~ x", options);

        Assert.InRange(fit.Screen(Table(4000), 0.95).NumbersIn("outlier").Average(), 0.03, 0.065);
        Assert.Equal([1, 1], fit.Screen(new(Numbers("x", 0.5, 0.5), Numbers("y", 199, -9))).NumbersIn("outlier"));
    }

    [Fact]
    public void A_row_with_a_missing_value_gets_no_verdict() => Assert.Equal(
        [double.NaN, double.NaN, 0],
        Regression.Fit(Mixed(), "y ~ x").Screen(new(Numbers("x", double.NaN, 2, 2), Numbers("y", 5, double.NaN, 5))).NumbersIn("outlier"));

    [Fact]
    public void A_level_is_judged_by_its_probability()
    {
        var fit = Regression.Fit(Mixed(), "a ~ x", new() { Family = Family.Multinomial });
        var rows = new DataFrame(Numbers("x", 2), Texts("a", "mid"));

        Assert.Equal(fit.Predict(rows).NumbersIn("mid:estimate"), fit.Screen(rows).NumbersIn("fitted"));
        Assert.Equal(["mid"], fit.Screen(rows).TextsIn("observed"));
        AssertRefused(() => fit.Screen(new(Numbers("x", 2), Texts("a", "other"))), "has not seen");
        AssertRefused(() => fit.Screen(new(Numbers("x", 2))), "no column 'a'");
        AssertRefused(() => fit.Screen(rows, 5), "between 0 and 1");
    }
}

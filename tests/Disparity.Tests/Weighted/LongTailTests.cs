using static Disparity.Tests.Samples;
using static Disparity.Tests.WeightedData;

namespace Disparity.Tests;

/// <summary>Skewed errors and coarse brackets are the shape of the data, and scattered outliers are not.</summary>
public class LongTailTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Exponential_errors_give_slopes_twice_as_precise_as_least_squares(int side)
    {
        double risk = 0, plain = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var rng = new Rng(seed);
            var x = Uniform(rng, 150);
            var y = Array.ConvertAll(x, value => value - side * Math.Log(rng.NextDouble()));
            risk += Math.Pow(Fit(x, y).Coefficients["x"].Estimate - 1, 2);
            plain += Math.Pow(Fit(x, y, new() { Method = Method.MaximumLikelihood }).Coefficients["x"].Estimate - 1, 2);
        }

        Assert.InRange(risk / plain, 0.2, 0.58);
    }

    [Fact]
    public void Scattered_outliers_on_one_side_are_seldom_taken_for_a_tail()
    {
        var pulled = Enumerable.Range(0, 100).Count(seed =>
        {
            var rng = new Rng(seed);
            var x = Uniform(rng, 40);
            double[] y = [.. x.Select((value, row) => value + (row < 12 ? 10 + 5 * rng.NextNormal() : rng.NextNormal()))];
            return Fit(x, y).Coefficients[0].Estimate > 1;
        });
        Assert.InRange(pulled, 0, 6);
    }

    [Fact]
    public void Uneven_brackets_have_their_usual_gap_as_a_step()
    {
        double[] brackets = [2.5, 7.5, 15, 35, 75, 125, 200];
        Assert.Equal(20, Rounding.Of([.. Enumerable.Range(0, 140).Select(row => brackets[row % 7]), 1e6]).Step);
        Assert.Equal(0, Rounding.Of(Uniform(new Rng(1), 140)).Step);
    }

    [Fact]
    public void Doubt_about_a_rare_level_leaves_the_other_thresholds_precise()
    {
        const string Formula = "rating ~ yearsmarried + religiousness";
        var data = Data.Datasets.Affairs();
        var plain = Regression.Fit(data, Formula, new() { Family = Family.Ordinal, Method = Method.MaximumLikelihood });
        var fit = Regression.Fit(data, Formula, new() { Family = Family.Ordinal });
        Assert.Equal(1, fit.Coefficients[^1].StdError / plain.Coefficients[^1].StdError, 0.2);
    }
}

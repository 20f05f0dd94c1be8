using static Disparity.Tests.Samples;
using static Disparity.Tests.WeightedData;

namespace Disparity.Tests;

/// <summary>The default's covariance, against sums written out for a straight line.</summary>
public class SandwichTests
{
    [Fact]
    public void With_fixed_weights_it_is_whites_covariance_corrected_for_leverage_and_shrunk_to_the_model()
    {
        const int Rows = 60;
        var data = Line(Rows, 1);
        var x = data.Values("x");
        double[] y = [.. data.Values("y").Select((value, row) => value * (1 + x[row]))];
        var fit = Fit(x, y, new() { Method = Method.MaximumLikelihood });
        var residuals = fit.Diagnostics().Values("residual");
        var center = x.Average();
        var squares = x.Sum(value => Math.Pow(value - center, 2));
        var variance = residuals.Sum(residual => residual * residual) / (Rows - 2);
        const double Trust = 58.0 / (58 + 15);
        var expected = x.Select((value, row) =>
        {
            var hat = 1.0 / Rows + Math.Pow(value - center, 2) / squares;
            var meat = Trust * ((1 + hat) * residuals[row] * residuals[row] + hat * variance) + (1 - Trust) * variance;
            return meat * Math.Pow((value - center) / squares, 2);
        }).Sum();

        var covariance = Sandwich.Covariance(new(fit.Model, fit.Solution.Theta), hasFreeVariance: true);
        Assert.Equal(Math.Sqrt(expected), fit.Maps[1].StdError(covariance), 1e-10);
    }

    [Fact]
    public void Weights_that_follow_the_fit_give_the_variance_of_an_m_estimator()
    {
        // For t errors with 3 degrees of freedom the bound is 1.5/n. Fixed weights would claim about half of it.
        var rng = new Rng(2);
        var x = Uniform(rng, 20_000);
        var y = Array.ConvertAll(x, value => value + MathNet.Numerics.Distributions.StudentT.Sample(rng, 0, 1, 3));
        var error = Fit(x, y).Coefficients[0].StdError;
        Assert.Equal(1.5, error * error * x.Length, 0.12);
    }

    [Fact]
    public void Intervals_cover_when_a_changing_spread_is_held_constant()
    {
        var covered = Enumerable.Range(0, 300).Count(seed =>
        {
            var rng = new Rng(seed);
            var x = Uniform(rng, 150);
            var y = Array.ConvertAll(x, value => (0.5 + Math.Abs(value)) * rng.NextNormal());
            return Fit(x, y, new() { Scale = "~ 1" }).Coefficients["x"].PValue > 0.05;
        });

        // The model's own errors cover about 88%.
        Assert.InRange(covered, 276, 295);
    }

    [Fact]
    public void A_level_of_one_row_gets_the_models_variance()
    {
        var data = Line(50, 3);
        data.Columns.Add(Table(("g", Enumerable.Range(0, 50).Select(row => row == 0 ? 1.0 : 0)))["g"]);
        var plain = Regression.Fit(data, "y ~ x + g", new() { Method = Method.MaximumLikelihood });
        Assert.Equal(1, Regression.Fit(data, "y ~ x + g").Coefficients["g"].StdError / plain.Coefficients["g"].StdError, 0.05);
    }
}

namespace Disparity.Tests;

public class CurvePredictionTests
{
    [Fact]
    public void The_error_of_a_curve_is_the_delta_methods_where_its_parameters_nearly_cancel()
    {
        var rng = new Rng(1);
        double[] years = [.. Enumerable.Range(0, 20).Select(row => 2000 + row / 5.0)];
        var data = Samples.Table(("year", years), ("y", years.Select(year => 5 + 3 * rng.NextNormal())));
        var options = new FitOptions { Method = Method.MaximumLikelihood, Start = "a=1.6, b=0" };
        var centered = Regression.Fit(data, "y ~ exp(a + b * (year - 2000))", options).Coefficients["a"];
        var first = Regression.Fit(data, "y ~ exp(a + b * year)", options).Predict(data.Head(1));

        Frames.AssertClose([Math.Exp(centered.Estimate) * centered.StdError], first.NumbersIn("stdError"), 1e-5);
    }
}

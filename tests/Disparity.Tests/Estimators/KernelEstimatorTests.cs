using Disparity.Data;
using MathNet.Numerics;
using static Disparity.Tests.Samples;

namespace Disparity.Tests;

public class KernelEstimatorTests
{
    private static readonly FitOptions Fixed = new() { Method = Method.Uncentered, ConditioningBandwidth = 0.4, ResponseBandwidth = 0.5 };

    [Theory]
    [InlineData(Method.Centered)]
    [InlineData(Method.Uncentered)]
    [InlineData(Method.Homoscedastic)]
    [InlineData(Method.Marginal)]
    [InlineData(Method.Huber)]
    [InlineData(Method.GerviniYohai)]
    public void Units_origins_and_row_order_change_nothing(Method method)
    {
        var data = Line(60, 1, 4, 7);
        var fit = Regression.Fit(data, "y ~ x", new() { Method = method }).Estimates();
        var moved = Table(
            ("x", data.Values("x").Reverse().Select(x => 1e-6 * x + 0.002)), ("y", data.Values("y").Reverse().Select(y => 1e9 * y - 4e12)));
        var other = Regression.Fit(moved, "y ~ x", new() { Method = method }).Estimates();
        AssertClose(fit, [(other[0] + 0.002 * other[1] + 4e12) / 1e9, other[1] / 1e15, other[2] - Math.Log(1e9)], 1e-4);
    }

    [Theory]
    [InlineData("ned")]
    [InlineData("hellinger")]
    public void Theorem_5_1_the_effect_of_outliers_vanishes_as_they_recede(string disparity)
    {
        var options = Fixed with { Disparity = disparity == "ned" ? DisparityMeasure.Ned : DisparityMeasure.Hellinger };
        double[] Fit(double at) => Regression.Fit(Line(60, 2, 9, at), "y ~ x", options).Estimates();
        var limit = Fit(1e15);
        var effects = Array.ConvertAll(new double[] { 4, 7, 10, 20, 1e9 }, at => Distance.Chebyshev(Fit(at), limit));

        Assert.True(effects[0] > 0.1);
        Assert.Equal(effects[..4].OrderDescending(), effects[..4]);
        Assert.All(effects[3..], effect => Assert.InRange(effect, 0, 1e-4));
        AssertClose([1, 2], limit[..2], 0.35);
    }

    [Theory]
    [InlineData(Method.Centered)]
    [InlineData(Method.Homoscedastic)]
    public void Gross_outliers_stay_out_of_the_smooth_mean_and_its_bootstrap(Method method)
    {
        RegressionFit Fit(double at) => Regression.Fit(Line(80, 2, 4, at), "y ~ x", new() { Method = method });
        AssertClose(Fit(0).Estimates()[..2], Fit(1e15).Estimates()[..2], 0.05);
        Assert.Equal(1, Fit(1e15).Bootstrap(100)["x"].StdError / Fit(0).Bootstrap(100)["x"].StdError, 0.3);
    }

    [Fact]
    public void An_aliased_copy_of_a_covariate_changes_nothing()
    {
        var data = Line(50, 3);
        data.Columns.Add(Table(("twice", data.Values("x").Select(x => 2 * x + 1)))["twice"]);
        var options = new FitOptions { Method = Method.Uncentered };
        AssertClose(
            Regression.Fit(data, "y ~ x", options)
                .Estimates(), Regression.Fit(data, "y ~ x + twice", options)
                .Estimates()
                .Where(double.IsFinite), 1e-6);
    }

    [Fact]
    public void Kullback_leibler_is_least_squares_on_the_smooth_means()
    {
        var data = Line(40, 3, 3, 6);
        var fit = Regression.Fit(data, "y ~ x", Fixed with { Disparity = DisparityMeasure.KullbackLeibler });
        var (intercept, slope) = Fit.Line(data.Values("x"), [.. Enumerable.Range(0, 40).Select(row => fit.Density.At(data, row).Mean())]);
        AssertClose([intercept, slope], fit.Estimates()[..2], 1e-5);
    }

    [Theory]
    [InlineData(SmoothingKernel.Gaussian, -0.3, 1e-4)]
    [InlineData(SmoothingKernel.Gaussian, 0.3, 1e-3)]
    [InlineData(SmoothingKernel.Epanechnikov, -0.3, 2e-3)]
    public void The_estimate_minimizes_the_disparity_as_the_paper_writes_it(SmoothingKernel kernel, double power, double tolerance)
    {
        var (data, disparity) = (Line(15, 4), DisparityMeasure.PowerDivergence(power));
        var fit = Regression.Fit(
            data, "y ~ x", Fixed with { Method = Method.Centered, CenteringBandwidth = 0.5, Kernel = kernel, Disparity = disparity });
        var (x, grid) = (data.Values("x"), Generate.LinearSpaced(1201, -11, 13));
        var f = x.Select((_, row) => fit.Density.At(data, row)).Select(at => Array.ConvertAll(grid, y => at.Density(y))).ToArray();
        double Naive(double[] theta) => x.Select((value, row) => grid.Select((y, g) =>
            MathNet.Numerics.Distributions.Normal.PDF(theta[0] + theta[1] * value, Math.Exp(theta[2]), y) is var phi
                ? disparity.C(f[row][g] / phi - 1) * phi
                : 0).Sum()).Sum();

        // The vertex of the parabola along each parameter is at the estimate.
        var estimate = fit.Estimates();
        for (var k = 0; k < 3; k++)
        {
            var values = Array.ConvertAll(
                new[] { -1e-3, 0, 1e-3 }, step => Naive([.. estimate.Select((value, j) => value + (j == k ? step : 0))]));
            Assert.Equal(0, 1e-3 * (values[0] - values[2]) / (2 * (values[0] - 2 * values[1] + values[2])), tolerance);
        }
    }

    [Fact]
    public void A_users_own_function_gives_the_same_fit_as_the_built_in_one()
    {
        var data = Line(40, 5, 4, 9);
        var own = DisparityMeasure.FromFunction("mine", delta => 3 * Math.Exp(-delta));
        AssertClose(
            Regression.Fit(data, "y ~ x", Fixed)
                .Estimates(), Regression.Fit(data, "y ~ x", Fixed with { Disparity = own })
                .Estimates(), 2e-4);
    }

    [Fact]
    public void Monte_carlo_integration_is_seeded_and_tends_to_the_quadrature()
    {
        var data = Line(30, 6, 2, 8);
        var options = Fixed with { Method = Method.Centered, CenteringBandwidth = 0.5 };
        double[] Fit(int draws, int seed) =>
            Regression.Fit(data, "y ~ x", options with { Integration = Integration.MonteCarlo, Draws = draws, Seed = seed }).Estimates();
        Assert.Equal(Fit(101, 1), Fit(101, 1));
        Assert.NotEqual(Fit(101, 1), Fit(101, 2));
        AssertClose(Regression.Fit(data, "y ~ x", options).Estimates(), Fit(10_000, 1), 0.015);
    }

    [Fact]
    public void Vector_quadrature_agrees_with_monte_carlo()
    {
        var options = new FitOptions { Family = Family.MultivariateNormal, CenterResponses = ["spread"], ResponseBandwidth = 0.6 };
        double[] Fit(FitOptions chosen) => Regression.Fit(Simulated(), "cbind(spread, x2) ~ x1", chosen).Estimates();
        AssertClose(Fit(options), Fit(options with { Integration = Integration.MonteCarlo, Draws = 3000 }), 0.02);
    }

    [Fact]
    public void The_integrated_form_skips_sites_where_a_term_is_undefined()
    {
        var options = new FitOptions { Method = Method.Centered };
        var integrated = Regression.Fit(Datasets.Phosphorus(), "plant ~ sqrt(inorg)", options with { Average = Average.Integrated });
        Assert.True(integrated.Converged);
        AssertClose(Regression.Fit(Datasets.Phosphorus(), "plant ~ sqrt(inorg)", options).Estimates(), integrated.Estimates(), 0.15);
    }

    [Fact]
    public void Local_linear_centering_removes_the_attenuation_of_the_slope()
    {
        double Bias(Centering centering) => Enumerable.Range(0, 20).Select(seed => Line(80, seed)).Average(data =>
            Regression.Fit(data, "y ~ x", new() { Method = Method.Homoscedastic, CenteringBandwidth = 0.6, Centering = centering }).Estimates()[1]
            - Fit.Line(data.Values("x"), data.Values("y")).B);
        Assert.InRange(Bias(Centering.NadarayaWatson), -0.6, -0.3);
        Assert.InRange(Bias(Centering.LocalLinear), -0.03, 0.03);
    }

    [Fact]
    public void The_marginal_objectives_derivatives_agree_with_finite_differences()
    {
        var data = Line(25, 7, 2, 5);
        var objective = new MarginalObjective(
            new(25, [[.. Enumerable.Repeat(1.0, 25)], data.Values("x")]), data.Values("y"), [6], 1.3, 0.7, DisparityMeasure.Ned);
        (double Value, double[] Gradient, double[] Hessian) At(double slope)
        {
            double[] gradient = new double[2], hessian = new double[4];
            return (objective.Evaluate([0.8, slope], gradient, hessian), gradient, hessian);
        }

        var (below, at, above) = (At(1.7 - 1e-4), At(1.7), At(1.7 + 1e-4));
        AssertClose([(above.Value - below.Value) / 2e-4], [at.Gradient[1]], 1e-4);
        AssertClose(above.Gradient.Zip(below.Gradient, (a, b) => (a - b) / 2e-4), at.Hessian[2..], 1e-4);
    }

    [Theory]
    [InlineData(Method.Uncentered, 100)]
    [InlineData(Method.Uncentered, 5000)]
    [InlineData(Method.Marginal, 5000)]
    public void A_cluster_of_outliers_gets_little_weight_however_many_rows_there_are(Method method, int rows)
    {
        var weights = Regression.Fit(Line(rows, 9, rows / 10, 5), "y ~ x", new() { Method = method }).Solution.RowWeights;
        Assert.InRange(weights[..(rows / 10)].Max(), 0, 0.1);
        Assert.InRange(weights[(rows / 10)..].Average(), 0.95, 1);
    }

    [Fact]
    public void Standard_errors_are_the_inverse_information_and_carry_the_papers_caveat()
    {
        var data = Line(50, 8);
        var fit = Regression.Fit(data, "y ~ x", Fixed);
        var (x, scale) = (data.Values("x"), Math.Exp(fit.LogScale[0].Estimate));
        Assert.Equal(scale / Math.Sqrt(x.Sum(value => Math.Pow(value - x.Average(), 2))), fit.Coefficients["x"].StdError, 1e-10);
        Assert.Contains(fit.Warnings, warning => warning.Kind == WarningKind.SmoothingBias);
        Assert.DoesNotContain(Regression.Fit(data, "y ~ 1", Fixed).Warnings, warning => warning.Kind == WarningKind.SmoothingBias);
    }
}

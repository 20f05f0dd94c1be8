using Disparity.Data;
using static Disparity.Tests.Samples;
using static Disparity.Tests.WeightedData;

namespace Disparity.Tests;

public class WeightedLinearTests
{
    [Fact]
    public void A_lone_gross_outlier_in_a_small_sample_is_rejected_outright()
    {
        // R: lm(plant ~ inorg + organic, phosphor[-17, ]).
        var fit = Regression.Fit(Datasets.Phosphorus(), "plant ~ inorg + organic");
        AssertClose([66.465, 1.2902, -0.1110, 2.505], fit.Estimates(), 0.025);
        Assert.InRange(fit.Solution.RowWeights[16], 0, 1e-6);
    }

    [Theory]
    [InlineData("hbk", new[] { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 })]
    [InlineData("wood", new[] { 4, 6, 8, 19 })]
    [InlineData("telephone", new[] { 14, 15, 16, 17, 18, 19, 20, 21 })]
    public void The_published_outliers_of_classic_data_are_discounted(string name, int[] rows)
    {
        var dataset = Datasets.All.Single(candidate => candidate.Name == name);
        var weights = Regression.Fit(dataset.Read(), dataset.Formula).Solution.RowWeights;
        Assert.Equal(rows, Enumerable.Range(1, weights.Length).Where(row => weights[row - 1] < 0.3));
    }

    [Theory]
    [InlineData(31, 1e-100, Target.Typical)]
    [InlineData(31, -1e100, Target.Mean)]
    [InlineData(700, 1000, Target.Mean)]
    [InlineData(2500, -0.001, Target.Typical)]
    public void Fits_are_regression_scale_and_affine_equivariant(int rows, double unit, Target target)
    {
        // A found spread, and the automatic target's tests, follow the covariates as they are given.
        var constant = new FitOptions { Scale = "~ 1", Target = target };
        for (var seed = 0; seed < 3000 / rows + 2; seed++)
        {
            var rng = new Rng(seed);
            var (u, v) = (Uniform(rng, rows), Uniform(rng, rows));
            double[] y = [.. u.Select((_, row) => rng.NextNormal() + (row < rows / 6 ? 4 : 0))];
            var first = Regression.Fit(Table(("u", u), ("v", v), ("y", y)), "y ~ u + v", constant).Estimates();
            var moved = Table(("s", u.Zip(v, (a, b) => a + b + 5)), ("v", v), ("y", y.Select((value, row) => unit * (value + 3 * u[row]))));
            var c = Regression.Fit(moved, "y ~ s + v", constant).Estimates();
            AssertClose(first, [(c[0] + 5 * c[1]) / unit, c[1] / unit - 3, (c[1] + c[2]) / unit, c[3] - Math.Log(Math.Abs(unit))], 1e-7);
        }
    }

    [Fact]
    public void The_order_of_the_rows_does_not_matter_and_a_fit_repeats_exactly()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var data = Line(31, seed, 8, 4);
            var (x, y) = (data.Values("x"), data.Values("y"));
            Assert.Equal(Fit(x, y).Estimates(), Fit(x, y).Estimates());
            AssertClose(Fit(x, y).Estimates(), Fit([.. x.Reverse()], [.. y.Reverse()]).Estimates(), 1e-8);
        }
    }

    [Fact]
    public void As_many_gross_outliers_as_the_breakdown_point_allows_are_rejected()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var (data, rng) = (Line(31, seed), new Rng(seed));
            double[] y = [.. data.Values("y").Select((value, row) => row < 14 ? 1e9 * rng.NextNormal() : value)];
            var fit = Fit(data.Values("x"), y);
            Assert.All(fit.Solution.RowWeights[..14], weight => Assert.Equal(0, weight));
            AssertNear(Fit(data.Values("x")[14..], y[14..], new() { Method = Method.MaximumLikelihood }), fit, 1.5);
        }
    }

    [Fact]
    public void A_borderline_row_in_the_sample_does_not_widen_the_errors_of_large_data()
    {
        var data = Line(40_000, 1);
        var (x, y) = (data.Values("x"), data.Values("y"));
        var row = ComparisonSample.For(Fit(x, y).Model)![^1];
        for (var size = 4.8; size < 6; size += 0.2)
        {
            y[row] = 1 + 2 * x[row] + size;
            Assert.Equal(1, Fit(x, y).Coefficients[0].StdError * Math.Sqrt(y.Length), 0.03);
        }
    }

    [Theory]
    [InlineData(31, 10, 10, 1.3)]
    [InlineData(200, 20, 3, 1.8)]
    [InlineData(200, 80, 8, 1.1)]
    public void The_risk_is_near_that_of_knowing_the_outliers(int rows, int outliers, double at, double limit)
    {
        var (risk, ideal) = (0.0, 0.0);
        for (var seed = 0; seed < 150; seed++)
        {
            var data = Line(rows, seed, outliers, at);
            var (x, y) = (data.Values("x"), data.Values("y"));
            risk += Loss(Fit(x, y));
            ideal += Loss(Fit(x[outliers..], y[outliers..], new() { Method = Method.MaximumLikelihood }));
        }

        Assert.InRange(risk / ideal, 0.9, limit);

        static double Loss(RegressionFit fit) =>
            Math.Pow(fit.Coefficients[0].Estimate - 1, 2) + Math.Pow(fit.Coefficients[1].Estimate - 2, 2) / 3;
    }

    [Theory]
    [MemberData(nameof(Families), MemberType = typeof(WeightedData))]
    public void Intervals_cover_and_the_bootstrap_agrees_with_them_despite_outliers(string family)
    {
        var covered = 0;
        for (var seed = 0; seed < 200; seed++)
        {
            var (x, y) = Draw(family, 40, seed);
            y.AsSpan(0, 6).Fill(Outlier(family, 100));
            var fit = Fit(x, y, Options(family));
            var slope = fit.Coefficients["x"];
            covered += slope.Lower < 0.5 && 0.5 < slope.Upper ? 1 : 0;
            if (seed == 0)
            {
                Assert.Equal(1, fit.Bootstrap(200, 1)["x"].StdError / slope.StdError, 0.25);
            }
        }

        Assert.InRange(covered, 181, 198);
    }
}

using static Disparity.Tests.Samples;
using static Disparity.Tests.WeightedData;

namespace Disparity.Tests;

/// <summary>Neither the order of the rows nor one of them decides the fit.</summary>
public class StabilityTests
{
    [Theory]
    [InlineData("gaussian", 700)]
    [InlineData("gaussian", 9000)]
    [InlineData("gamma", 2500)]
    [InlineData("poisson", 5000)]
    [InlineData("binomial", 2500)]
    public void The_order_of_the_rows_does_not_matter_at_any_size(string family, int rows)
    {
        var (x, y) = Draw(family, rows, 1);
        for (var row = 0; row < rows / 4; row++)
        {
            y[row] = family == "binomial" ? Math.Floor(y[row] / 2) : 2 * y[row] + 1;
        }

        // A rare level, which a sample must be topped up for.
        double[] level = [.. x.Select((_, row) => row % 331 == 0 ? 1.0 : 0)];
        int[] order = [.. Enumerable.Range(0, rows)];
        var first = FitInOrder();
        new Rng(2).Shuffle(order);
        var second = FitInOrder();

        AssertNear(first, second, 1e-4);
        AssertClose(first.Coefficients.Select(term => term.StdError), second.Coefficients.Select(term => term.StdError), 1e-6);

        RegressionFit FitInOrder() => Regression.Fit(
            Table(("x", Gather.Rows(x, order)), ("g", Gather.Rows(level, order)), ("y", Gather.Rows(y, order))),
            "y ~ x + g",
            Options(family));
    }

    [Fact]
    public void An_even_sample_is_every_so_manyth_row_of_the_whole_order()
    {
        var (x, y) = Draw("poisson", 10_000, 2);
        var rounded = Array.ConvertAll(x, value => Math.Round(value, 1));
        var order = new RowOrder(new Basis(new(x.Length, [[.. x.Select(_ => 1.0)], rounded]), true).Z, y);
        var expected = order.Evenly(y.Length).Where((_, rank) => rank % 100 == 50);

        Assert.Equal(expected.Select(row => (rounded[row], y[row])), order.Evenly(100).Select(row => (rounded[row], y[row])));
    }

    [Fact]
    public void When_two_lines_are_equally_plausible_the_interval_spans_both_and_the_rows_are_named()
    {
        // Three far rows say that the slope is 2, and three that it is −2. The others cannot tell.
        var rng = new Rng(3);
        double[] x = [.. Uniform(rng, 30).Select(value => value / 100), 10, 10, 10, 10, 10, 10];
        double[] y = [.. x.Select((value, row) => (row < 33 ? 2 : -2) * value + 0.5 * rng.NextNormal())];
        var fit = Fit(x, y, new() { Scale = "~ 1" });
        var slope = fit.Coefficients["x"];

        Assert.Equal(2, Math.Abs(slope.Estimate), 0.2);
        Assert.True(slope.Lower < -2 && slope.Upper > 2, slope.ToString());
        Assert.Contains(fit.Warnings, warning => warning.Message.Contains("whether rows 31, 32, 33, 34", StringComparison.Ordinal));
    }

    [Fact]
    public void With_many_coefficients_one_row_fewer_does_not_contradict_the_fit()
    {
        const int Rows = 36;
        for (var seed = 0; seed < 5; seed++)
        {
            var rng = new Rng(seed);
            var columns = Enumerable.Range(0, 9)
                .Select(j => (Name: j == 0 ? "y" : $"x{j}", Values: Uniform(rng, Rows).Select(u => Math.Sinh(2 * u)).ToArray()))
                .ToArray();
            var all = FitWithout(-1);
            foreach (var fit in Enumerable.Range(0, Rows).Select(FitWithout))
            {
                Assert.All(
                    all.Zip(fit),
                    pair => Assert.Equal(pair.First.Estimate, pair.Second.Estimate, 3 * Math.Max(pair.First.StdError, pair.Second.StdError)));
            }

            CoefficientTable FitWithout(int left) => Regression.Fit(
                Table([.. columns.Select(column => (column.Name, column.Values.Where((_, row) => row != left)))]), "y ~ .").Coefficients;
        }
    }
}

using Microsoft.Data.Analysis;

namespace Disparity.Tests;

/// <summary>The default fit's checks of its own story. The benchmark command measures their rates closely.</summary>
public class FitCheckTests
{
    private static readonly WarningKind[] Checks =
        [WarningKind.DiscountedGroup, WarningKind.Skewness, WarningKind.Curvature, WarningKind.Sequence];

    [Theory]
    [InlineData("gaussian")]
    [InlineData("binomial")]
    [InlineData("poisson")]
    [InlineData("gamma")]
    public void Clean_data_seldom_draw_a_warning(string family)
    {
        var options = CleanData.Options(family, Method.Weighted);

        var warned = Enumerable.Range(0, 200).Count(
            seed => Found(Regression.Fit(CleanData.Draw(family, 50, seed), "y ~ x + z + g", options)).Any());

        Assert.InRange(warned, 0, 10);
    }

    [Fact]
    public void Plain_outliers_and_sorted_files_draw_none()
    {
        Assert.Empty(Found(Fit(Samples.Line(200, 1, outliers: 30, at: 10))));
        Assert.Empty(Found(Fit(Samples.Line(200, 1).OrderBy("y"))));
        Assert.Empty(Found(Fit(Samples.Line(200, 1).OrderBy("x"))));
        Assert.Empty(Found(Fit(Data(200, (row, _, noise) => noise - (row < 15 ? 20 : 0), far: 15))));
    }

    [Fact]
    public void A_curve_is_named_as_one_in_any_row_order_and_its_remedy_ends_it()
    {
        var data = Data(200, (row, x, noise) => 2 * x * x + noise + (row < 10 ? 30 : 0));

        Assert.Equal([WarningKind.Curvature], Found(Fit(data)));
        Assert.Equal([WarningKind.Curvature], Found(Fit(data.OrderBy("x"))));
        Assert.Contains("ns(x, 3)", Assert.Single(Fit(data).Warnings).Message);
        Assert.Empty(Found(Regression.Fit(data, "y ~ ns(x, 3)")));
    }

    [Fact]
    public void A_curve_beside_a_changing_spread_says_what_the_weights_do() => Assert.Contains(
        Regression.Fit(Data(400, (_, x, noise) => x * x + Math.Exp(x) * noise / 2), "y ~ x", new() { Target = Target.Typical }).Warnings,
        warning => warning.Kind == WarningKind.Curvature
            && warning.Message.Contains("small spread", StringComparison.Ordinal));

    [Fact]
    public void A_response_sorted_within_small_cells_is_no_sequence()
    {
        var cells = CleanData.Normals(200, new Rng(1)).Chunk(5).SelectMany(cell => cell.Order());
        var data = Samples.Table(("y", cells), ("cell", Enumerable.Range(0, 200).Select(row => (double)(row / 5))));

        Assert.Empty(Found(Regression.Fit(data, "y ~ C(cell)")));
    }

    [Fact]
    public void In_large_data_only_a_curve_that_matters_is_reported()
    {
        Assert.Empty(Found(Fit(Data(30_000, (_, x, noise) => 0.2 * x * x + noise))));
        Assert.Equal([WarningKind.Curvature], Found(Fit(Data(30_000, (_, x, noise) => x * x + noise))));
    }

    [Fact]
    public void Rows_in_sequence_are_reported_until_the_dependence_is_named()
    {
        var series = Samplings.Series(150, 0.7, 1);
        var firms = Samplings.Clustered(30, 8, 1, outliers: 0.05);

        Assert.Equal([WarningKind.Sequence], Found(Fit(series)));
        Assert.Empty(Found(Regression.Fit(series, "y ~ x", new() { Serial = "x" })));
        Assert.Equal([WarningKind.Sequence], Found(Regression.Fit(firms, "y ~ x + z")));
        Assert.Empty(Found(Regression.Fit(firms, "y ~ x + z", new() { Cluster = ["firm"] })));
    }

    [Fact]
    public void A_discounted_range_or_level_is_named()
    {
        var data = Data(200, (_, x, noise) => noise + (x > 0.8 ? 15 : 0));
        var count = data.Values("x").Count(x => x > 0.8);
        var levels = Data(200, (row, x, noise) => noise + (row < 12 ? 15 * Math.Pow(-1.3, row) : 0));
        levels.Columns.Add(Frames.Texts("site", Enumerable.Range(0, 200).Select(row => row < 12 ? "east" : "west")));

        Assert.Contains($"All {count} rows where x is at least 0.8", Assert.Single(Fit(data).Warnings).Message);
        Assert.Contains(
            Regression.Fit(levels, "y ~ x + site", new() { Scale = "~ 1" }).Warnings,
            warning => warning.Message.Contains("12 rows where site is 'east' were discounted", StringComparison.Ordinal));
    }

    [Fact]
    public void A_fit_that_keeps_little_but_the_zeros_says_so()
    {
        var data = Data(300, (row, x, _) => (row < 8 ? 5000 : row < 14 ? 1 : 0) - x);

        var fit = Regression.Fit(data, "round(y) ~ 1", new() { Family = Family.Poisson });

        Assert.Contains(
            fit.Warnings, warning => warning.Message.StartsWith("8 of the 14 responses", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1, "above the fit")]
    [InlineData(-1, "below the fit")]
    public void A_long_tail_is_told_from_faults(int sign, string side)
    {
        var data = Data(500, (_, _, noise) => sign * Math.Exp(noise));
        var typical = Regression.Fit(data, "y ~ x", new() { Target = Target.Typical });

        var warning = Assert.Single(typical.Warnings, w => w.Kind == WarningKind.Skewness);

        Assert.Contains(side, warning.Message);
    }

    private static RegressionFit Fit(DataFrame data) => Regression.Fit(data, "y ~ x");

    private static IEnumerable<WarningKind> Found(RegressionFit fit) =>
        fit.Warnings.Select(warning => warning.Kind).Where(Checks.Contains);

    /// <summary>
    /// y = x + an error made from the row, x and a normal draw. The first <paramref name="far"/> rows have x near 8.
    /// </summary>
    private static DataFrame Data(int rows, Func<int, double, double, double> error, int far = 0)
    {
        var rng = new Rng(1);
        double[] x = [.. Samples.Uniform(rng, rows).Select((value, row) => row < far ? value + 8 : value)];
        return Samples.Table(("x", x), ("y", x.Select((value, row) => value + error(row, value, rng.NextNormal()))));
    }
}

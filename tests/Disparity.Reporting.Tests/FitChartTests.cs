using System.Text.Json.Nodes;
using Disparity.Data;
using Microsoft.Data.Analysis;

namespace Disparity.Reporting.Tests;

public class FitChartTests
{
    [Fact]
    public void Each_level_has_its_own_least_squares_line_over_its_own_rows()
    {
        DataFrame data = Samples.Simulated(60);
        RegressionFit fit = Regression.Fit(data, "y ~ x * g", new() { Method = Method.MaximumLikelihood });
        JsonNode figure = Charts.Fit(fit, null, "g").Json();
        Assert.StartsWith("Data and fit", figure.Text("layout.title.text"));
        foreach (string level in (string[])["A", "B"])
        {
            DataFrameRow[] rows = [.. data.Rows.Where(row => (string)row["g"] == level)];
            double[] x = [.. rows.Select(row => (double)row["x"])];
            var (intercept, slope) = MathNet.Numerics.Fit.Line(x, [.. rows.Select(row => (double)row["y"])]);
            JsonNode line = figure.Traces(level).Single(trace => trace.Text("mode") == "lines");
            Assert.All(line.Numbers("x").Zip(line.Numbers("y")), point => Assert.Equal(intercept + slope * point.First, point.Second, 1e-9));
            Assert.Equal(x.Min(), line.Numbers("x")[0], 0.15);
            Assert.Equal(x.Max(), line.Numbers("x")[^1], 0.15);
        }
    }

    [Fact]
    public void Levels_beyond_the_colors_still_have_a_curve_each()
    {
        DataFrame data = Samples.Simulated(120);
        data.Columns.Add(new StringDataFrameColumn("store", Enumerable.Range(0, 120).Select(i => $"s{10 + i % 12}")));
        JsonNode figure = Charts.Fit(Regression.Fit(data, "y ~ x | store"), null, "store").Json();
        Assert.Equal(
            Enumerable.Range(10, 12).Select(store => $"s{store}, Weighted"),
            figure.Items("data").Where(trace => trace.Text("line.dash") == "solid")
                .SelectMany(trace => trace.Texts("hovertext").Take(1)).Select(text => text.Split('<')[0]));
    }

    [Fact]
    public void A_line_that_was_drawn_before_its_axis_became_dates_tells_them_too()
    {
        var figure = new Figure("");
        Panel panel = figure.AddPanel("day", "y");
        panel.Line("line", [0, 31], [1, 2], Palette.Data);
        panel.DatesOnX(new(0, 31));
        Assert.Equal(["(1970-01-01, 1)", "(1970-02-01, 2)"], figure.ToChart().Json().Traces("line")[0].Texts("hovertext"));
    }

    [Fact]
    public void A_partial_residual_keeps_its_distance_from_the_curve_of_its_level()
    {
        DataFrame data = Samples.Simulated(40, shift: 0);
        RegressionFit fit = Regression.Fit(data, "y ~ x * g + positive", new() { Method = Method.MaximumLikelihood });
        JsonNode[] traces = Charts.Fit(fit, "x", "g").Json().Traces("B");
        var (intercept, slope) = MathNet.Numerics.Fit.Line(traces[1].Numbers("x"), traces[1].Numbers("y"));
        double residual = (double)data["y"][1] - fit.Residuals.Fitted[1];
        Assert.StartsWith("Row 2<br>B<br>", traces[0].Texts("hovertext")[0]);
        Assert.Equal(residual, traces[0].Numbers("y")[0] - intercept - slope * traces[0].Numbers("x")[0], 1e-3);
    }

    [Theory]
    [InlineData(18, 40, Method.Weighted)]
    [InlineData(200, 60, Method.Weighted)]
    [InlineData(200, 150, Method.Weighted)]
    [InlineData(18, 150, Method.MaximumLikelihood)]
    public void Two_huge_outliers_leave_the_bulk_a_third_of_the_axis(int rows, double shift, Method method)
    {
        DataFrame data = Samples.Simulated(rows, shift, every: rows / 2);
        JsonNode figure = Charts.Fit(Regression.Fit(data, "y ~ x", new() { Method = method })).Json();
        double[] bulk = [.. data["y"].Cast<double>().Order().SkipLast(2)];
        double shown = figure.Number("layout.yaxis." + AxisRange.High, 0) - figure.Number("layout.yaxis." + AxisRange.Low, 0);
        Assert.InRange((bulk[^1] - bulk[0]) / shown, 1 / 3.0, 1);
        Assert.Equal(2, figure.Items("data").Where(trace => trace.Text("marker.symbol") == "x").Sum(trace => trace.Numbers("y").Length));
    }

    [Fact]
    public void An_outlier_far_along_the_covariate_does_not_squeeze_the_others()
    {
        DataFrame data = Samples.Simulated(50, shift: 0);
        data["x"][0] = 40.0;
        JsonNode figure = Charts.Fit(Regression.Fit(data, "y ~ x")).Json();
        Assert.InRange(figure.Items("data").SelectMany(trace => trace.Numbers("x")).Max(), 1, 5);
    }

    [Fact]
    public void Rows_and_curves_tell_dates_and_levels_on_hover()
    {
        DataFrame data = Samples.Simulated(30);
        data.Columns.Add(new DateTimeDataFrameColumn("day", Enumerable.Range(1, 30).Select(day => new DateTime(2020, 3, day))));
        JsonNode figure = Charts.Fit(Regression.Fit(data, "y ~ day + g")).Json();
        foreach (JsonNode[] panels in new[] { figure.Traces("Row"), figure.Traces("Weighted") })
        {
            Assert.All(panels[0].Texts("hovertext"), text => Assert.Matches(@"\(2020-03-\d\d, ", text));
            Assert.All(panels[1].Texts("hovertext"), text => Assert.Matches(@"\([AB], ", text));
        }
    }

    [Fact]
    public void A_method_has_one_color_wherever_it_stands()
    {
        RegressionFit huber = Samples.Soil(Method.Huber);
        string[] colors =
        [
            Charts.Fit(huber).Json().Traces("Huber")[0].Text("line.color"),
            Charts.Sensitivity(Samples.Soil()).Json().Traces("Huber")[0].Text("line.color"),
            Charts.QQ(huber).Json().Traces("Model")[0].Text("line.color"),
        ];
        Assert.Single(colors.Distinct());
        Assert.Distinct([.. Enum.GetValues<Method>().Select(Palette.Of), Palette.Outlier, Palette.Data, Palette.Density]);
    }

    [Fact]
    public void A_comparison_marks_the_outliers_of_the_default_wherever_it_is_listed()
    {
        RegressionFit[] fits = [.. new[] { Method.MaximumLikelihood, Method.Huber, Method.Weighted }
            .Select(method => Regression.Fit(Datasets.Stars(), "log.light ~ log.Te", new() { Method = method }))];
        JsonNode outliers = FitChart.Draw(MethodSeries.DefaultFirst(fits), null).Json().Traces("Outlier").Single();
        Assert.Empty(fits[1].Outliers);
        Assert.Equal(fits[2].Outliers.Select(row => $"Row {row}"), outliers.Texts("hovertext").Select(text => text.Split('<')[0]));
    }
}

using System.Text.Json.Nodes;
using Plotly.NET.CSharp;
using ChartTemplates = Plotly.NET.ChartTemplates;
using GenericChart = Plotly.NET.GenericChart;

namespace Disparity.Reporting.Tests;

/// <summary>Changes to a chart, judged by what plotly.js draws.</summary>
public class ChartStyleTests(Browser browser) : IClassFixture<Browser>
{
    private const string Layout = "document.querySelector('.js-plotly-plot')._fullLayout";

    private static readonly RegressionFit Soil = Samples.Soil();

    [Fact]
    public async Task The_title_axes_size_and_colors_change_a_line_is_added_and_the_original_stays()
    {
        GenericChart original = Charts.Fit(Soil, "inorg");
        string before = GenericChart.toJson(original);

        await using BrowserPage page = await OpenAsync(original
            .WithTitle("<b>Corn</b>")
            .WithXAxis("Inorganic", min: -5, max: 40)
            .WithSize(640, 400)
            .WithColor("outlier", "purple")
            .WithLine("Limit", [0, 30], [400, 400])
            .WithTraces(Chart.Point<int, int, string>([3], [-100], Name: "Mine"))
            .WithLayout("legend.orientation", "h"));

        Assert.Equal(["Inorganic", "<b>Corn</b>"], (await page.TextsAsync(".gtitle, .xtitle"))
            .OrderDescending(StringComparer.Ordinal));
        Assert.Equal(new double[] { -5, 40 }, await RangeAsync(page, "xaxis"));
        Assert.True(await RangeAsync(page, "yaxis") is [< -100 and > -150, > 400 and < 450]);
        Assert.Equal(640, await page.EvaluateAsync<int>(Layout + ".width"));
        Assert.Equal(1, await page.CountAsync(".plot .point[style*='fill: rgb(128, 0, 128)']"));
        Assert.Superset(new HashSet<string> { "Limit", "Mine" }, (await page.TextsAsync(".legendtext")).ToHashSet());
        Assert.Equal(before, GenericChart.toJson(original));
    }

    [Fact]
    public async Task A_logarithmic_axis_shows_what_the_plain_one_did_by_our_method_and_by_Plotly_NETs()
    {
        await using BrowserPage plain = await OpenAsync(Charts.Fit(Soil, "inorg"));
        double[] expected = await RangeAsync(plain, "yaxis");
        JsonNode figure = Charts.Fit(Soil, "inorg").Json();
        Assert.Equal(figure.Numbers($"layout.yaxis.{AxisRange.Attribute}.include"), expected);

        GenericChart[] charts =
        [
            Charts.Fit(Soil, "inorg").WithYAxis(log: true),
            Charts.Fit(Soil, "inorg").WithYAxisStyle<double, double, string>(AxisType: Plotly.NET.StyleParam.AxisType.Log),
        ];
        foreach (GenericChart chart in charts)
        {
            await using BrowserPage page = await OpenAsync(chart);
            double[] shown = [.. (await RangeAsync(page, "yaxis")).Select(power => Math.Pow(10, power))];
            Assert.InRange(shown[0], 0.99 * expected[0], 50);
            Assert.InRange(shown[1], 168, 1.01 * expected[1]);
        }
    }

    [Fact]
    public async Task The_ends_of_a_logarithmic_axis_are_in_the_units_of_the_data_and_hidden_points_are_mentioned()
    {
        await using BrowserPage page =
            await OpenAsync(Charts.Residuals(Soil).WithYAxis(min: 0.01, max: 10).WithYAxis(log: true));
        Assert.Equal(new double[] { -2, 1 }, await RangeAsync(page, "yaxis"));
        Assert.Contains("zero or below are not shown", await page.EvaluateAsync<string>("document.body.innerText"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task One_end_of_an_axis_stays_where_it_was_put_when_the_chart_is_redrawn(bool log)
    {
        GenericChart chart = Charts.Residuals(Soil).WithXAxis(min: 70, log: log).WithYAxis(max: 3, log: log);
        await using BrowserPage page = await OpenAsync(chart);
        await page.Page.EvaluateExpressionAsync(
            "disparityCharts.plotly.then(Plotly => Plotly.redraw(document.querySelector('.js-plotly-plot'))).then(() => 0)");

        double[] ends = [.. await RangeAsync(page, "xaxis"), .. await RangeAsync(page, "yaxis")];
        ends = Array.ConvertAll(ends, end => log ? Math.Pow(10, end) : end);
        Assert.Equal(70, ends[0], 1e-9);
        Assert.InRange(ends[1], 95, 120);
        Assert.InRange(ends[2], -6, 0.5);
        Assert.Equal(3, ends[3], 1e-9);
    }

    [Fact]
    public async Task A_dark_template_colors_the_background_and_the_text()
    {
        await using BrowserPage page = await OpenAsync(Charts.QQ(Soil).WithTemplate(ChartTemplates.dark));
        Assert.Equal("rgb(55, 55, 61)", await page.EvaluateAsync<string>(Layout + ".paper_bgcolor"));
        Assert.Equal("rgb(204, 204, 204)", await page.EvaluateAsync<string>("getComputedStyle(document.querySelector('.gtitle')).fill"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task In_a_grid_each_chart_keeps_its_own_cell_lines_and_warnings(bool byPlotlyNet)
    {
        RegressionFit doubtful = Samples.Soil(Method.Centered);
        GenericChart[] charts = [Charts.QQ(doubtful), Charts.Residuals(Soil)];

        await using BrowserPage page = await OpenAsync(byPlotlyNet ? Chart.Grid(charts, 1, 2) : Charts.Grid(charts));

        Assert.True(await page.EvaluateAsync<bool>($"{Layout}.xaxis.domain[1] < {Layout}.xaxis2.domain[0]"));
        Assert.Equal(["y2", "y2", "y2"], await page.EvaluateAsync<string[]>(Layout + ".shapes.map(shape => shape.yref)"));
        Assert.Equal(["Model", "Outlier", "Row"], (await page.TextsAsync(".legendtext")).Order());
        Assert.Contains("Warning: " + doubtful.Warnings[0].Message, await page.TextsAsync(".disparity-warning"));
    }

    [Fact]
    public void Our_grid_takes_charts_of_several_panels_and_Plotly_NETs_says_that_it_cannot()
    {
        JsonNode grid =
            Charts.Grid([Charts.Fit(Soil), Charts.Weights(Soil), Chart.Point<int, int, string>([1], [2])]).Json();
        Assert.Equal(["x", "x2", "x3", "x4"], grid.Items("data").Select(trace => trace.AxisId("x")).Distinct());
        Assert.Equal("organic", grid.Text("layout.xaxis2.title.text"));
        Assert.Contains(
            "Use Charts.Grid", new Report().AddChart(Chart.Grid([Charts.Fit(Soil), Charts.QQ(Soil)], 1, 2)).ToHtml());
    }

    [Fact]
    public void Partial_residuals_side_by_side_share_one_title_on_the_vertical_axis()
    {
        JsonNode layout = Charts.Fit(Soil).WithYAxis("Corn").Json()["layout"];
        Assert.Equal("Corn", layout.Text("yaxis.title.text"));
        Assert.Equal("", layout.Text("yaxis2.title.text"));
    }

    [Fact]
    public void A_change_that_cannot_be_made_is_refused_with_its_remedy()
    {
        GenericChart chart = Charts.Fit(Soil);
        Refused("from 1 to 2", () => chart.WithXAxis("x", panel: 3));
        Refused("Choose from", () => chart.WithColor("nothing", "red"));
        Refused("above zero", () => chart.WithYAxis(min: 0, log: true));
        Refused("finite ends", () => chart.WithYAxis(min: double.NaN));
        Refused("as many of each", () => chart.WithLine("a", [1], [1, 2]));
        Refused("at least 200", () => chart.WithSize(0, 400));
        Refused("levels or dates", () => Charts.Forest(Soil).WithYAxis(log: true));
        Refused("by itself", () => Charts.Grid([chart, Charts.Slices(Soil)]));

        static void Refused(string remedy, Func<GenericChart> change) =>
            Assert.Contains(remedy, Assert.Throws<DisparityException>(change).Message);
    }

    private static Task<double[]> RangeAsync(BrowserPage page, string axis) =>
        page.EvaluateAsync<double[]>($"{Layout}.{axis}.range");

    private async Task<BrowserPage> OpenAsync(GenericChart chart)
    {
        BrowserPage page = await browser.OpenAsync(new Report().AddChart(chart).ToPage());
        await page.AssertChartsDrewAsync();
        return page;
    }
}

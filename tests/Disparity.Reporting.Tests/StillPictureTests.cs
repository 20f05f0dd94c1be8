using System.Text.Json.Nodes;
using Plotly.NET.CSharp;

namespace Disparity.Reporting.Tests;

/// <summary>Still pictures of users' own charts, against what plotly.js makes of the same figure.</summary>
public class StillPictureTests(Browser browser) : IClassFixture<Browser>
{
    [Theory]
    [InlineData("stack")]
    [InlineData("relative")]
    [InlineData("group")]
    [InlineData("overlay")]
    public async Task Bars_stand_where_Plotly_puts_them(string mode)
    {
        var chart = Chart.Combine(
        [
            Chart.Column<double, string, string>([3, -1, 2], Keys: new[] { "a", "b", "c" }),
            Chart.Column<double, string, string>([-2, 4, 1], Keys: new[] { "c", "b", "d" }),
        ]).WithLayout("barmode", mode);

        await using BrowserPage page = await browser.OpenAsync(new Report().AddChart(chart).ToPage());
        double[] expected = await page.EvaluateAsync<double[]>(
            "document.querySelector('.js-plotly-plot').calcdata.flat().flatMap(bar => [bar.p0, bar.p1, bar.s0, bar.s1])");

        var boxes = StillPicture.Of(chart.Json()).Traces.SelectMany(trace => trace.Bars.Boxes);
        Assert.Equal(expected, boxes.SelectMany(box => new[] { box.Left, box.Right, box.Foot, box.Head }), Near);
    }

    [Theory]
    [InlineData("independent")]
    [InlineData("coupled")]
    public async Task The_cells_of_a_grid_lie_where_Plotly_puts_them(string pattern)
    {
        var chart = Chart.Grid(
            Enumerable.Range(0, 6).Select(k => Chart.Point<int, int, string>([1, 2], [k, 3])), 2, 3,
            Pattern: pattern == "coupled" ? Plotly.NET.StyleParam.LayoutGridPattern.Coupled : Plotly.NET.StyleParam.LayoutGridPattern.Independent);

        await using BrowserPage page = await browser.OpenAsync(new Report().AddChart(chart).ToPage());

        JsonNode figure = chart.Json();
        foreach (string id in StillPicture.Of(figure).Traces.SelectMany(trace => new[] { trace.XId, trace.YId }))
        {
            double[] expected = await page.EvaluateAsync<double[]>(
                $"document.querySelector('.js-plotly-plot')._fullLayout.{FigureJson.AxisName(id)}.domain");
            Assert.Equal(expected, StillGrid.Domain(figure["layout"], id), Near);
        }
    }

    [Fact]
    public void Negative_cells_of_a_heat_map_are_as_strong_as_positive_ones_in_another_color()
    {
        string svg = StillPicture.Of(Chart.Heatmap<double, double, double, string>([[-4, 0], [1, 4]]).Json()).ToSvg();
        string cells = svg[svg.IndexOf("class=\"t0\"", StringComparison.Ordinal)..].Split("</g>")[0];

        Assert.Contains($"fill=\"{Palette.Outlier}\" opacity=\"0.75\"", cells);
        Assert.Contains($"fill=\"{Palette.Density}\" opacity=\"0.75\"", cells);
        Assert.Equal(3, cells.Split("<path").Length - 1);
        Assert.Contains(">-4</text>", svg);
    }

    [Theory]
    [InlineData("\"error_y\": { \"array\": [1, 1] }", "")]
    [InlineData("\"stackgroup\": \"one\"", "")]
    [InlineData("\"fill\": \"tonexty\"", "")]
    [InlineData("\"line\": { \"shape\": \"hv\" }", "")]
    [InlineData("\"marker\": { \"size\": [4, 40] }", "")]
    [InlineData("\"x\": [\"2024-01-01\", \"2024-03-01\"]", "")]
    [InlineData("\"type\": \"bar\", \"orientation\": \"h\"", "")]
    [InlineData("\"type\": \"bar\"", "\"barnorm\": \"percent\"")]
    [InlineData("\"yaxis\": \"y2\"", "\"yaxis2\": { \"overlaying\": \"y\" }")]
    [InlineData("\"name\": \"a\"", "\"shapes\": [{ \"type\": \"rect\" }]")]
    public void What_would_be_drawn_wrong_has_no_picture(string trace, string layout)
    {
        Assert.NotNull(StillPicture.Of(JsonNode.Parse("""{ "data": [{ "y": [1, 2] }] }""")));
        Assert.Null(StillPicture.Of(JsonNode.Parse($$"""{ "data": [{ "y": [1, 2], {{trace}} }], "layout": { {{layout}} } }""")));
    }

    private static bool Near(double a, double b) => Math.Abs(a - b) < 1e-9;
}

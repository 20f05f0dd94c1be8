using Disparity.Data;
using Microsoft.Data.Analysis;
using Plotly.NET.CSharp;

namespace Disparity.Reporting.Tests;

public class ChartBrowserTests(Browser browser) : IClassFixture<Browser>
{
    private const string Markup = "</script><b>%{x}$a$'\"&amp;";

    [Fact]
    public async Task Every_chart_draws_and_the_slider_works()
    {
        BootstrapResult bootstrap = Samples.Soil(Method.Centered).Bootstrap(30);
        Comparison comparison = Regression.Compare(Datasets.Phosphorus(), Samples.SoilFormula);
        RegressionFit chicks = Regression.Fit(Datasets.ChickWeight(), "weight ~ Time");
        var report = new Report();
        foreach (ChartKind kind in ChartCatalog.Kinds)
        {
            object subject = kind.Name switch { "forest" => comparison, "spread" or "rounds" => chicks, _ => bootstrap };
            report.AddChart(ChartCatalog.Draw(subject, kind.Name, new()).Single());
        }

        Assert.DoesNotContain("no still picture", report.ToHtml());
        await using BrowserPage page = await browser.OpenAsync(report.ToPage());
        Assert.Equal(ChartCatalog.Kinds.Count, await page.AssertChartsDrewAsync());
        await page.AssertSliderWorksAsync();
    }

    [Fact]
    public async Task Users_text_stays_text()
    {
        DataFrame data = Samples.Simulated(40);
        data.Columns.Add(new StringDataFrameColumn("label", Enumerable.Repeat(Markup, 40)));
        data["g"] = new StringDataFrameColumn(
            "g", Enumerable.Range(0, 40).Select(row => row % 2 == 0 ? Markup : "(<img src=x onerror=alert(1)>)"));
        data["x"].SetName(Markup);
        RegressionFit fit = Regression.Fit(data, $"y ~ `{Markup}` + g", new() { Labels = "label" });
        Report report = fit.ToFullReport().AddReport(data.ToReport()).AddChart(Charts.Slices(fit, "g")).AddChart(Charts.Weights(fit));

        await using BrowserPage page = await browser.OpenAsync(report.ToPage(), dark: true);
        await page.AssertChartsDrewAsync();
        Assert.Equal(0, await page.CountAsync("main :is(b, img), svg tspan[style*=bold]"));
        foreach (string selector in (string[])["title", "h3", "th", "td", ".gtitle", ".xtitle", ".x2tick", ".annotation-text"])
        {
            Assert.Contains(await page.TextsAsync(selector), text => text.Contains(Markup, StringComparison.Ordinal));
        }

        await page.Page.EvaluateExpressionAsync("""
            disparityCharts.plotly.then(Plotly =>
                Plotly.Fx.hover([...document.querySelectorAll('.js-plotly-plot')].at(-1), [{ curveNumber: 0, pointNumber: 0 }]))
            """);
        await page.Page.WaitForSelectorAsync(".hovertext");
        Assert.StartsWith("Row " + Markup, Assert.Single(await page.TextsAsync(".hovertext")));

        await using BrowserPage still = await browser.OpenAsync(report.ToHtml());
        Assert.DoesNotContain(0, await still.EvaluateAsync<int[]>("[...document.images].map(image => image.naturalWidth)"));
        Assert.Equal(await still.CountAsync(".disparity-chart"), await still.CountAsync("img"));
    }

    [Fact]
    public async Task A_chart_can_be_restyled_with_plotly_net()
    {
        var chart = Charts.Residuals(Samples.Soil()).WithXAxisStyle<double, double, string>(TitleText: "Expected").WithSize(500, 300);
        await using BrowserPage page = await browser.OpenAsync(new Report().AddChart(chart).ToPage());
        await page.AssertChartsDrewAsync();
        Assert.Equal(["Expected", "Standardized residual"], await page.TextsAsync(".xtitle, .ytitle"));
        Assert.Equal(500, await page.EvaluateAsync<int>("document.querySelector('.main-svg').clientWidth"));
    }
}

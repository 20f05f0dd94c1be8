using Plotly.NET;

namespace Disparity.Reporting.Tests;

/// <summary>Imitates what notebook hosts do with outputs: add them one by one, drop them, and reopen them without scripts.</summary>
public class EmbeddingTests(Browser browser) : IClassFixture<Browser>
{
    private const string PictureWidth = "document.querySelector('.disparity-chart > img').naturalWidth";

    private static string Output() => new Report().AddChart(Parabola()).ToHtml();

    [Fact]
    public void A_page_carries_plotly_once()
    {
        string page = HtmlPage.Wrap("Page", PlotlyBundle.Html + Output() + Output() + PlotlyBundle.Html);
        Assert.Equal(2, page.Split("data-disparity-bundle").Length);
        Assert.DoesNotContain("data-disparity-light>", page);
        Assert.Contains("Plotly, Inc. MIT license.\n\nPermission is hereby granted", page);
        Assert.InRange(page.Length, 1_000_000, 1_600_000);
    }

    [Fact]
    public async Task Outputs_draw_in_any_order_and_after_the_bundle_is_cleared()
    {
        await using BrowserPage page = await browser.OpenAsync("<body><script>define = () => { throw 'AMD' }; define.amd = {}</script>");
        await Show(page, Output());
        await Show(page, PlotlyBundle.Html);
        Assert.Equal(1, await page.AssertChartsDrewAsync());

        await page.Page.EvaluateExpressionAsync("document.body.replaceChildren()");
        await Show(page, Output());
        await Show(page, Output() + PlotlyBundle.Html);
        Assert.Equal(2, await page.AssertChartsDrewAsync());
    }

    [Fact]
    public async Task A_chart_alone_on_a_page_slides_and_takes_plotly_when_that_comes()
    {
        GenericChart chart = Charts.Slices(Samples.Soil(Method.Centered), "inorg");
        string lastStop = chart.Json().Items("layout.sliders")[0].Items("steps")[^1].Text("label");
        string output = new Report().AddChart(chart).ToHtml();
        await using BrowserPage page = await browser.OpenAsync("<meta charset=utf-8><body>");
        await Show(page, output);
        await page.AssertLightChartsWorkAsync();
        Assert.Contains(
            $"inorg = {lastStop}<", await page.EvaluateAsync<string>("decodeURIComponent(document.images[0].src)"));
        Assert.InRange(output.Length, 1, 250_000);

        await Show(page, PlotlyBundle.Html);
        await page.AssertChartsDrewAsync();
        await page.AssertSliderWorksAsync();
        Assert.Equal(0, await page.CountAsync("input"));
    }

    [Fact]
    public async Task A_chart_alone_on_a_page_names_the_row_under_the_pointer_and_its_legend_hides_it()
    {
        const string Tip = "document.querySelector('.disparity-tip:not([hidden])')?.textContent ?? ''";
        GenericChart chart = Charts.Residuals(Samples.Soil());
        StillPicture picture = StillPicture.Of(chart.Json());
        var (box, outliers) = picture.Legend.Single(entry => entry.Trace.LegendName == "Outlier");
        await using BrowserPage page = await browser.OpenAsync(new Report().AddChart(chart).ToHtml());
        var image = await (await page.Page.QuerySelectorAsync("img")).BoundingBoxAsync();
        Task Hover() =>
            page.Page.Mouse.MoveAsync(image.X + (int)outliers.Targets[0].X, image.Y + (int)outliers.Targets[0].Y);

        await Hover();
        Assert.StartsWith("Row 17\n", await page.EvaluateAsync<string>(Tip));

        await page.Page.Mouse.ClickAsync(image.X + (int)box[0] + 9, image.Y + (int)box[1] + 9);
        await Hover();
        Assert.Equal("", await page.EvaluateAsync<string>(Tip));
        Assert.Contains($".t{outliers.Index}{{display:none}}", await page.EvaluateAsync<string>("decodeURIComponent(document.images[0].src)"));
        Assert.Empty(page.Problems);
    }

    [Fact]
    public async Task Without_scripts_a_still_picture_shows_and_says_why()
    {
        await using BrowserPage page = await browser.OpenAsync(Output(), scripts: false);
        Assert.Equal(820, await page.EvaluateAsync<int>(PictureWidth));
        Assert.Contains("plotly.js is not running", await page.EvaluateAsync<string>("document.body.innerText"));
        Assert.Empty(page.Problems);
    }

    [Fact]
    public async Task A_failure_keeps_the_picture_and_gives_its_cause()
    {
        await using BrowserPage page = await browser.OpenAsync(
            "<body><script>delete window.DecompressionStream</script>" + Output() + PlotlyBundle.Html);
        Assert.Equal(1, await page.CountAsync("[data-state=failed] > img"));
        Assert.Contains("could not be drawn: DecompressionStream", await page.EvaluateAsync<string>("document.body.innerText"));
    }

    [Fact]
    public void A_chart_of_another_kind_says_why_it_has_no_picture()
    {
        string html = new Report()
            .AddChart(GenericChart.ofTraceObject(false, new TraceDomain("pie").With(("values", new[] { 1, 2 })))).ToHtml();
        Assert.Contains("cannot be drawn, because", html);
        Assert.DoesNotContain("<img", html);
    }

    [Fact]
    public async Task Text_follows_a_change_of_theme()
    {
        const string Ink = "getComputedStyle(document.querySelector('.gtitle')).fill";
        await using BrowserPage page = await browser.OpenAsync(HtmlPage.Wrap("Page", Output()), dark: true);
        Assert.Equal("rgb(226, 228, 231)", await page.EvaluateAsync<string>(Ink));
        await page.Page.EvaluateExpressionAsync("document.body.style.color = 'rgb(1, 2, 3)'");
        await page.Page.WaitForExpressionAsync(Ink + " === 'rgb(1, 2, 3)'", new() { PollingInterval = 50 });
    }

    [Fact]
    public async Task Numbers_line_up_on_the_point()
    {
        ReportTable table = new ReportTable().AddNumbers("Value", [-1234.5, 2.5, 0.00125]);
        await using BrowserPage page = await browser.OpenAsync(new Report().AddTable(table).ToPage());
        double[] points = await page.EvaluateAsync<double[]>("""
            [...document.querySelectorAll('td')].map(cell => {
                const range = new Range();
                range.setStart(cell.firstChild, cell.textContent.indexOf('.'));
                return range.getBoundingClientRect().left;
            })
            """);
        Assert.Equal(3, points.Length);
        Assert.InRange(points.Max() - points.Min(), 0, 0.5);
    }

    private static GenericChart Parabola()
    {
        var figure = new Figure("Parabola");
        figure.AddPanel("x", "y").Line("Square", [0, 1, 2], [0, 1, 4], Palette.Robust);
        return figure.ToChart();
    }

    private static async Task Show(BrowserPage page, string html)
    {
        await page.Page.EvaluateFunctionAsync("html => document.body.append(new Range().createContextualFragment(html))", html);
        await page.WaitForChartsAsync();
    }
}

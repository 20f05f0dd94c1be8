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

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Without_the_bundle_a_still_picture_shows_and_says_why(bool scripts)
    {
        await using BrowserPage page = await browser.OpenAsync(Output(), scripts: scripts);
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

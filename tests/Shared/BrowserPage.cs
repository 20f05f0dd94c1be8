using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Disparity.Testing;

/// <summary>An open page, with what went wrong on it.</summary>
public sealed class BrowserPage(IPage page) : IAsyncDisposable
{
    internal const int Patience = 120_000;

    private readonly ConcurrentQueue<string> _problems = new();

    public IPage Page { get; } = page;

    /// <summary>Console errors, uncaught exceptions, dialogs and attempts to use the network.</summary>
    public IReadOnlyCollection<string> Problems => _problems;

    public Task<T> EvaluateAsync<T>(string expression) => Page.EvaluateExpressionAsync<T>(expression);

    public Task<int> CountAsync(string selector) =>
        Page.EvaluateFunctionAsync<int>("selector => document.querySelectorAll(selector).length", selector);

    public Task<string[]> TextsAsync(string selector) => Page.EvaluateFunctionAsync<string[]>(
        "selector => [...document.querySelectorAll(selector)].map(element => element.textContent)", selector);

    /// <summary>Asserts that there are charts, that each drew some data, and that nothing went wrong. Returns how many there are.</summary>
    public async Task<int> AssertChartsDrewAsync()
    {
        string[] undrawn = await EvaluateAsync<string[]>("""
            [...document.querySelectorAll('.disparity-chart')]
                .filter(chart => chart.dataset.state !== 'drawn' || !chart.querySelector('.plot :is(.point, .js-line, image)'))
                .map(chart => chart.textContent)
            """);
        Assert.Empty(undrawn);
        Assert.Empty(Problems);
        int charts = await CountAsync(".disparity-chart");
        Assert.True(charts > 0, "The page has no charts.");
        return charts;
    }

    /// <summary>Clicks near the end of the first slider, and asserts that its chart then shows other curves.</summary>
    public async Task AssertSliderWorksAsync()
    {
        const string Curves =
            "[...document.querySelectorAll('.disparity-chart:has(.slider-group) .js-line')].map(l => l.getAttribute('d')).join()";
        string before = await EvaluateAsync<string>(Curves);
        IElementHandle rail = await Page.QuerySelectorAsync(".slider-rail-touch-rect");
        Assert.NotNull(rail);
        await rail.EvaluateFunctionAsync("rail => rail.scrollIntoView({ block: 'center' })");
        BoundingBox box = await rail.BoundingBoxAsync();
        await Page.Mouse.ClickAsync(box.X + box.Width - 8, box.Y + box.Height / 2);
        await Page.WaitForFunctionAsync($"before => {Curves} !== before", before);
        Assert.NotEmpty(await EvaluateAsync<string>(Curves));
        Assert.Empty(Problems);
    }

    /// <summary>
    /// Asserts that every chart came alive without plotly.js, and that the first slider changes its picture.
    /// </summary>
    public async Task AssertLightChartsWorkAsync()
    {
        const string Picture = "document.querySelector('.disparity-chart:has(> input) > img').src";
        Assert.Equal(await CountAsync(".disparity-chart"), await CountAsync(".disparity-chart[data-state=light]"));
        string before = await EvaluateAsync<string>(Picture);
        await Page.FocusAsync(".disparity-chart > input");
        await Page.Keyboard.PressAsync("End");
        Assert.NotEqual(before, await EvaluateAsync<string>(Picture));
        await Page.EvaluateExpressionAsync("Promise.all([...document.images].map(image => image.decode()))");
        Assert.Empty(Problems);
    }

    public Task WaitForChartsAsync() =>
        Page.WaitForExpressionAsync(
            "!document.querySelector('.disparity-chart:is([data-state=drawing], [data-state=waking])')");

    public ValueTask DisposeAsync() => Page.DisposeAsync();

    internal async Task LoadAsync(Uri file, bool dark, bool scripts)
    {
        Page.DefaultTimeout = Patience;
        Page.PageError += (_, e) => _problems.Enqueue(e.Message);
        Page.Console += (_, e) => Record(e.Message.Type == ConsoleType.Error, e.Message.Text);
        Page.Request += (_, e) => Record(e.Request.Url.Split(':')[0] is not ("file" or "data" or "blob"), "Network: " + e.Request.Url);
        Page.Dialog += (_, e) =>
        {
            _problems.Enqueue("Dialog: " + e.Dialog.Message);
            _ = e.Dialog.Dismiss();
        };
        await Page.SetOfflineModeAsync(true);
        await Page.SetJavaScriptEnabledAsync(scripts);
        await Page.EmulateMediaFeaturesAsync([new() { MediaFeature = MediaFeature.PrefersColorScheme, Value = dark ? "dark" : "light" }]);
        await Page.GoToAsync(file.AbsoluteUri, Patience);
        if (scripts)
        {
            await WaitForChartsAsync();
        }
    }

    private void Record(bool isProblem, string description)
    {
        if (isProblem)
        {
            _problems.Enqueue(description);
        }
    }
}

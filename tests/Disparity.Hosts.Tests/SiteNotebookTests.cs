namespace Disparity.Hosts.Tests;

/// <summary><c>disparity site</c> on notebooks. <see cref="NotebookTests"/> runs the repository's own.</summary>
public sealed class SiteNotebookTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Each_notebook_runs_on_its_own_and_its_page_draws_offline_beside_the_menu()
    {
        _scratch.Write("README.md", "# Home\n[First](course/z.dib), [second](course/a.dib)");
        _scratch.Write("course/z.dib", "#!csharp\n#!data stars --name stars\n");
        _scratch.Write("course/a.dib", """
            #!markdown
            # Second
            [Back](z.dib)
            #!csharp
            Charts.Fit(Regression.Fit(Datasets.Phosphorus(), "plant ~ inorg"))
            """);

        (await _scratch.DisparityAsync("site", "--output", "site")).AssertSuccess();

        await using BrowserPage page = await browser.OpenAsync(_scratch.Read("site/course/a.html"), dark: true);
        await page.AssertChartsDrewAsync();
        Assert.Equal(["Home", "z", "Second"], await page.TextsAsync("nav a"));
        Assert.Equal(1, await page.CountAsync(".prose a[href='z.html']"));
        Assert.Contains("log.light", _scratch.Read("site/course/z.html"));
    }

    [Fact]
    public async Task A_failing_cell_is_named_and_leaves_the_earlier_site()
    {
        _scratch.Write("README.md", "[Lesson](a.dib)");
        _scratch.Write("a.dib", "#!fsharp\n1\n");
        _scratch.Write("site/index.html", "earlier");

        var outcome = await _scratch.DisparityAsync("site", "--output", "site");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("In a.dib: Cell 1 failed", outcome.Error);
        Assert.Equal("earlier", _scratch.Read("site/index.html"));
    }
}

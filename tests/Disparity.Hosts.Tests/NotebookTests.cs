namespace Disparity.Hosts.Tests;

/// <summary>Every notebook under notebooks/.</summary>
public class NotebookTests(Browser browser) : IClassFixture<Browser>
{
    public static TheoryData<string> Notebooks => [.. Checkout.Files("notebooks", "*.ipynb")];

    [Theory]
    [MemberData(nameof(Notebooks))]
    public void It_is_stored_without_outputs_and_loads_the_package_in_a_cell_of_its_own(string notebook)
    {
        var code = new SavedNotebook(File.ReadAllText(Checkout.PathOf(notebook))).Cells.Where(cell => (string)cell["cell_type"] == "code").ToList();

        Assert.All(code, cell => Assert.Empty(SavedNotebook.Outputs(cell)));
        Assert.All(code, cell => Assert.Null(cell["execution_count"]));

        // A real host parses a whole cell before it loads the package.
        Assert.Contains("#r \"nuget: Disparity.Interactive\"", SavedNotebook.Text(code[0]["source"]));
        Assert.DoesNotContain("#!", SavedNotebook.Text(code[0]["source"]));
    }

    [Theory]
    [MemberData(nameof(Notebooks))]
    public void Its_text_quotes_no_unchecked_decimal_and_its_formulas_show_in_VS_Code(string notebook)
    {
        var lesson = new Lesson(Checkout.PathOf(notebook));
        Assert.Empty(lesson.UncheckedDecimals());
        Assert.Empty(lesson.StrayComments());
        Assert.Empty(lesson.FormulasBeforeALetter());
    }

    [Theory]
    [MemberData(nameof(Notebooks))]
    public async Task It_runs_its_text_quotes_its_results_and_its_page_draws_offline(string notebook)
    {
        using var scratch = new Scratch();
        foreach (string file in Checkout.Files("notebooks", "*"))
        {
            scratch.Copy(Checkout.PathOf(file), file);
        }

        var lesson = new Lesson(Checkout.PathOf(notebook));
        scratch.Write("values.txt", "");
        scratch.Write(notebook, lesson.WithChecks(scratch.PathOf("values.txt")));

        (await scratch.DisparityAsync("run", notebook, "--output", "page.html")).AssertSuccess();

        string[] stale = lesson.Stale(File.ReadAllLines(scratch.PathOf("values.txt")), mend: Checkout.UpdatesDocs);
        Assert.True(stale.Length == 0, $"{string.Join('\n', stale)}\nUPDATE_DOCS=1 rewrites the numbers. Then reread their sentences.");

        await using BrowserPage page = await browser.OpenAsync(scratch.Read("page.html"));
        Assert.Empty(await page.EvaluateAsync<string[]>("[...document.querySelectorAll('.tex-error')].map(error => error.textContent)"));
        Assert.Empty(await page.EvaluateAsync<string[]>("""
            [...document.querySelectorAll('math')].filter(math => !math.getBoundingClientRect().width).map(math => math.getAttribute('alttext'))
            """));
        Assert.NotEqual(0, await page.CountAsync(".output .disparity table"));
        Assert.Empty(page.Problems);
        if (await page.CountAsync(".disparity-chart") > 0)
        {
            await page.AssertChartsDrewAsync();
        }

        if (await page.CountAsync(".slider-group") > 0)
        {
            await page.AssertSliderWorksAsync();
        }
    }
}

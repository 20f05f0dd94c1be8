using Markdig;
using Markdig.Syntax;

namespace Disparity.Hosts.Tests;

/// <summary>The manual's <c>csharp</c> blocks run as the cells of a notebook, a page at a time. Fence a mere fragment as <c>cs</c>.</summary>
public class ManualTests
{
    public static TheoryData<string> Pages =>
    [
        .. Checkout.Files("docs", "*.md").Concat(["README.md", "src/PACKAGE.md"])
            .Where(page => File.Exists(Checkout.PathOf(page)) && Blocks(page).Any()),
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task The_code_of_a_page_runs_in_an_empty_folder(string page)
    {
        using var scratch = new Scratch();
        scratch.Write("page.dib", string.Concat(Blocks(page).Select(code => $"#!csharp\n{code}\n")));

        (await scratch.DisparityAsync("run", "page.dib", "--output", "page.ipynb")).AssertSuccess();

        Assert.Equal(Blocks(page).Count(), new SavedNotebook(scratch.Read("page.ipynb")).Cells.Count(cell => cell["execution_count"] is not null));
    }

    private static IEnumerable<string> Blocks(string page) => Markdown.Parse(File.ReadAllText(Checkout.PathOf(page)))
        .Descendants<FencedCodeBlock>().Where(block => block.Info == "csharp").Select(block => block.Lines.ToString());
}

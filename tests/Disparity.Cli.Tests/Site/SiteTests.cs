using System.Text.RegularExpressions;
using Disparity.Cli.Tests.Analysis;
using Disparity.Testing;

namespace Disparity.Cli.Tests.Site;

/// <summary>Sites of Markdown alone. Those with notebooks need a process of their own, and are tested with the hosts.</summary>
public sealed class SiteTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void Links_lead_to_the_built_pages_and_only_linked_files_are_published()
    {
        Write("README.md", "# Home\n[a](<docs/a b.md#größe>) [l](LICENSE) [w](https://example.org/x.md) <img src='docs/i.png'>");
        Write("docs/a b.md", "# A <b>\n## Größe\n[up](../README.md) [top](/README.md#home) [d](d.csv)\n\n`<a href=\"x.md\">`");
        Array.ForEach(["LICENSE", "docs/i.png", "docs/d.csv", "docs/private.md"], name => Write(name, "<text>"));

        Assert.Equal(0, Build().Code);

        Assert.Equal(
            ["LICENSE.html", "docs/a b.html", "docs/d.csv", "docs/i.png", "index.html"],
            Directory.GetFiles(In("site"), "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(In("site"), path).Replace('\\', '/')).Order(StringComparer.Ordinal));
        Assert.Equal(
            ["docs/a%20b.html#gr%C3%B6%C3%9Fe", "LICENSE.html", "https://example.org/x.md", "docs/i.png"],
            Addresses("index.html", "class=\"prose\"", "<footer"));
        Assert.Equal(["../index.html", "../index.html#home", "d.csv"], Addresses("docs/a b.html", "class=\"prose\"", "<footer"));
        Assert.Contains("&lt;text&gt;", File.ReadAllText(In("site/LICENSE.html")));
    }

    [Fact]
    public void The_menu_follows_the_table_of_contents_and_then_lists_the_rest()
    {
        Write("README.md", """
            # Home
            ## Figures

            | Measure | Value |
            | --- | --- |
            | [Error](a.md) | 1 |
            | Time | 2 |

            ## Manual

            | Page | Subject |
            | --- | --- |
            | [z](z.md), [m](m.md) | First |
            | [b](b.md) | Last |
            """);
        Array.ForEach(["a.md", "b.md", "m.md", "z.md"], name => Write(name, "# Title"));

        Assert.Equal(0, Build().Code);

        Assert.Equal(["index.html", "z.html", "m.html", "b.html", "a.html"], Addresses("m.html", "<nav", "</nav>"));
        Assert.Equal(["z.html", "b.html"], Addresses("m.html", "<footer", "</footer>"));
        Assert.Matches("<h2>Manual</h2>.*href=\"m.html\" aria-current.*<h2>More</h2>", File.ReadAllText(In("site/m.html")));
    }

    [Fact]
    public void The_menu_keeps_a_subtitle_only_where_it_tells_pages_apart_and_titles_stay_text()
    {
        Write("README.md", "[a](a.md) [b](b.md) [c](c.md)");
        Write("a.md", "# Part: one");
        Write("b.md", "# Part: two");
        Write("c.md", "# `<i>`: three");

        Assert.Equal(0, Build().Code);

        Assert.Matches("<nav.*>Part: one<.*>Part: two<.*>&lt;i&gt;</a>", File.ReadAllText(In("site/index.html")));
    }

    [Theory]
    [InlineData("[x](gone.md)", "README.md links to 'gone.md', which is not a file")]
    [InlineData("![x](gone.png)", "'gone.png', which is not a file")]
    [InlineData("[x](../outside.md)", "'../outside.md', which is not a file in the folder")]
    [InlineData("[x](a.md#gone)", "'a.md#gone', but that page has no such heading")]
    [InlineData("[x](#gone)", "'README.md#gone', but that page has no such heading")]
    [InlineData("[x](a.md) [y](a.txt)", "a.md and a.txt would both become a.html")]
    public void A_broken_link_is_named_and_nothing_is_written(string readme, string message)
    {
        Write("README.md", readme);
        Array.ForEach(["a.md", "a.txt", "../outside.md"], name => Write(name, "# Title"));

        Shell result = Build();

        Assert.Equal(ExitCode.Refused, result.Code);
        Assert.Contains(message, result.Error);
        Assert.False(Directory.Exists(In("site")));
    }

    [Theory]
    [InlineData("nowhere", "site", "There is no README.md")]
    [InlineData("source", "source/", "a folder of its own")]
    [InlineData("source", "source/README.md", "Choose another --output")]
    public void Folders_that_cannot_be_used_are_refused(string source, string output, string remedy)
    {
        Write("README.md", "# Home");

        Shell result = Shell.Run("site", In(source), "--output", In(output));

        Assert.Equal(ExitCode.Refused, result.Code);
        Assert.Contains(remedy, result.Error);
    }

    [Fact]
    public void Our_own_site_has_no_broken_link_and_reaches_every_page_and_notebook()
    {
        var map = new SiteMap(Checkout.Root);

        Assert.Empty(Checkout.Files("docs", "*.md").Concat(Checkout.Files("notebooks", "*.ipynb")).Except(map.Pages.Keys));
        Assert.DoesNotContain(map.Pages.Values, page => page.Body().Contains("class=\"tex-error\""));
    }

    private Shell Build() => Shell.Run("site", In("source"), "--output", In("site"));

    private string In(string name) => Path.Combine(folder.FullName, name);

    private void Write(string name, string text)
    {
        string path = Path.GetFullPath(In("source/" + name));
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
    }

    private IEnumerable<string> Addresses(string page, string from, string to)
    {
        string part = File.ReadAllText(In("site/" + page)).Split(from)[1].Split(to)[0];
        return Regex.Matches(part, "<(?:a href|img src)=\"([^\"]*)\"").Select(match => match.Groups[1].Value);
    }
}

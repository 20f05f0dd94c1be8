using System.Net;
using System.Text.RegularExpressions;

namespace Disparity.Cli.Tests;

public partial class MarkdownTests
{
    [Theory]
    [InlineData("$a_1$ and $b_*$ and $c*d$", 3, 0)]
    [InlineData("the $i$th row", 1, 0)]
    [InlineData("text $$a\n+ b$$ text", 1, 1)]
    [InlineData("$$\na\n- b\n$$", 1, 1)]
    [InlineData("\\begin{align} a &= b \\end{align}", 1, 1)]
    [InlineData("| a |\n| --- |\n| $|r|$ |", 1, 0)]
    [InlineData("It costs $5 or $6, and \\$x\\$ is no formula.", 0, 0)]
    [InlineData("`$a$` and\n```csharp\nvar s = $\"{a}\" + $\"{b}\";\n```", 0, 0)]
    [InlineData("A lone ` here.\n\n$a$ and $b$\n\nAnother ` there.", 2, 0)]
    [InlineData("Code:\n\n    cost = $a$ + 1", 0, 0)]
    [InlineData("[a link](https://example.invalid/$a$/b) and <https://example.invalid/$c$>", 0, 0)]
    [InlineData("[the mean $\\mu$](page.html)", 1, 0)]
    [InlineData("> $$a\n> = b$$\n\n- item $$c\n  - d$$", 2, 2)]
    [InlineData("\\begin{align}\na &= b \\\\\n- c &= d\n\\end{align}", 1, 1)]
    [InlineData("$5\n\nand then$", 0, 0)]
    public void Formulas_are_found_where_Jupyter_finds_them(string markdown, int formulas, int displayed)
    {
        string html = Render(markdown);
        Assert.Equal(formulas, html.Split("<math").Length - 1);
        Assert.Equal(displayed, html.Split("display=\"block\"").Length - 1);
        Assert.DoesNotContain("tex-error", html);
        Assert.DoesNotContain("<em>", html);
    }

    [Fact]
    public void Dollars_that_open_no_formula_leave_a_list_a_link_and_an_images_text_alone()
    {
        Assert.Contains("<li>one</li>", Render("It costs $$ and `$$`\n- one\n- two"));
        Assert.Contains("href=\"https://example.invalid/$a$/b\"", Render("[a link](https://example.invalid/$a$/b)"));
        Assert.Contains("alt=\"a&lt;b\"", Render("![$a<b$](data:image/png;base64,AQID)"));
    }

    [Fact]
    public void Images_are_embedded_or_become_links()
    {
        var folder = Directory.CreateTempSubdirectory();
        File.WriteAllBytes(Path.Combine(folder.FullName, "a b.png"), [1, 2, 3]);
        string html = new MarkdownHtml(folder.FullName, name => $"data:image/png;base64,{name}")
            .Render("![](a%20b.png) ![](attachment:pasted) ![far](https://example.invalid/c.png)");
        folder.Delete(recursive: true);

        Assert.Contains("<img src=\"data:image/png;base64,AQID\"", html);
        Assert.Contains("<img src=\"data:image/png;base64,pasted\"", html);
        Assert.Contains("<a href=\"https://example.invalid/c.png\">far</a>", html);
    }

    [Theory]
    [InlineData("#!fit soil \"y ~ x\" --method ml\nvar a = \"</pre><script>\"; // note <b>\n#!plot fit")]
    [InlineData("var s = $\"{1 < 2}\" + @\"a\nb\" + \"unclosed\n/* unclosed ` § ")]
    [InlineData("#if NEVER\n<i>\n#endif\n#r \"nuget: A\"")]
    public void Highlighting_keeps_every_character_as_text(string code)
    {
        string html = CodeHtml.Render(code, "csharp");
        Assert.Equal(code, WebUtility.HtmlDecode(OwnTag().Replace(html, "")));
        Assert.DoesNotContain('<', OwnTag().Replace(html, ""));
    }

    [Fact]
    public void Keywords_and_magic_commands_are_marked()
    {
        string html = Render("```csharp\nvar a = 1;\n#!fit soil --name b\n```");
        Assert.Contains("<span class=\"keyword\">var</span>", html);
        Assert.Contains("<span class=\"magic\">#!fit</span> soil <span class=\"option\">--name</span>", html);
    }

    private static string Render(string markdown) => new MarkdownHtml(".", _ => null).Render(markdown);

    [GeneratedRegex("^<pre class=\"source\"><code>|</code></pre>$|<span class=\"[a-z]+\">|</span>")]
    private static partial Regex OwnTag();
}

using System.Net;
using System.Text.RegularExpressions;
using Disparity.Reporting;

namespace Disparity.Cli;

/// <summary>A file that becomes a page of a site: Markdown, a notebook, or plain text such as a license.</summary>
internal sealed partial class SitePage
{
    public const string IndexName = "README.md";

    private readonly string _prose;

    /// <param name="root">The site's source folder.</param>
    /// <param name="source">The file's path from there, with forward slashes.</param>
    public SitePage(string root, string source)
    {
        Source = source;
        string path = Path.Combine(root, source);
        if (HasExtension(source, ".ipynb", ".dib"))
        {
            Notebook = NotebookFile.Read(path);
            Title = NotebookPage.Title(Notebook);
            _prose = NotebookPage.Body(Notebook, prose => prose);
        }
        else if (HasExtension(source, ".md"))
        {
            Markdown = File.ReadAllText(path);
            Title = MarkdownHtml.Title(Markdown) ?? Path.GetFileNameWithoutExtension(source);
            _prose = new MarkdownHtml(Path.GetDirectoryName(path)!, _ => null).Render(Markdown);
        }
        else
        {
            Title = Path.GetFileName(source);
            _prose = $"<h1>{HtmlFormat.Escape(Title)}</h1><pre>{HtmlFormat.Escape(File.ReadAllText(path))}</pre>";
        }

        Links = [.. LinkAttribute().Matches(_prose).Select(LinkOf).OfType<SiteLink>()];
        Anchors = IdAttribute().Matches(_prose).Select(id => WebUtility.HtmlDecode(id.Groups["value"].Value)).ToHashSet();
    }

    public string Source { get; }

    public string Title { get; }

    /// <summary>The text of a Markdown page; null for the other kinds.</summary>
    public string? Markdown { get; }

    /// <summary>The cells of a notebook's page; null for the other kinds.</summary>
    public NotebookFile? Notebook { get; }

    /// <summary>Its links and images in order, but for those that lead to another site.</summary>
    public IReadOnlyList<SiteLink> Links { get; }

    /// <summary>The places in it that a link may name.</summary>
    public IReadOnlySet<string> Anchors { get; }

    /// <summary>Whether a file becomes a page. Any other is copied as it is.</summary>
    public static bool IsPage(string source) => HasExtension(source, ".md", ".ipynb", ".dib", ".txt", "");

    /// <summary>Where a file stands in the site.</summary>
    public static string AddressOf(string source)
    {
        if (Path.GetFileName(source) == IndexName)
        {
            return source[..^IndexName.Length] + "index.html";
        }

        return IsPage(source) ? Path.ChangeExtension(source, ".html") : source;
    }

    /// <summary>The HTML, with links to the site's files in place of their sources.</summary>
    public string Body() =>
        Notebook is null ? $"<div class=\"prose\">{Relink(_prose)}</div>" : NotebookPage.Body(Notebook, Relink);

    private static bool HasExtension(string path, params string[] extensions) =>
        extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    private string Relink(string html) => LinkAttribute().Replace(html, attribute => LinkOf(attribute) is { } link
        ? $"{attribute.Groups["start"]}\"{link.UrlFrom(Source)}\""
        : attribute.Value);

    private SiteLink? LinkOf(Match attribute) => SiteLink.Parse(WebUtility.HtmlDecode(attribute.Groups["value"].Value), Source);

    // Links are found in the HTML, since Markdown may hold some of its own. In code, the opening bracket is escaped.
    [GeneratedRegex("""(?<start><(?:a|img)\s(?:[^<>]*?\s)?(?:href|src)=)(?:"(?<value>[^"]*)"|'(?<value>[^']*)')""")]
    private static partial Regex LinkAttribute();

    [GeneratedRegex("""<\w+\s(?:[^<>]*?\s)?(?:id|name)=(?:"(?<value>[^"]*)"|'(?<value>[^']*)')""")]
    private static partial Regex IdAttribute();
}

using System.Text;
using Disparity.Reporting;
using Markdig.Extensions.Tables;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Disparity.Cli;

/// <summary>A site's navigation: its notebooks, the README's tables of contents under their headings, and the rest.</summary>
internal sealed class SiteContents
{
    private readonly SiteMap _map;
    private readonly List<(string Heading, SitePage[] Pages)> _sections = [];

    public SiteContents(SiteMap map)
    {
        _map = map;
        SitePage[] byName = [.. map.Pages.Values.OrderBy(page => page.Source, StringComparer.Ordinal)];

        // The page that lists the most notebooks knows the order in which to read them.
        SitePage syllabus = byName.MaxBy(page => Notebooks(PagesOf(page.Links)).Count())!;
        Add("Notebooks", Notebooks(PagesOf(syllabus.Links).Concat(byName)));
        AddTablesOfContents();
        Add("More", byName);
    }

    /// <summary>The whole list, as a page shows it.</summary>
    public string Menu(SitePage from)
    {
        var html = new StringBuilder("<nav id=\"site-contents\" aria-label=\"Contents\">").Append(Link(from, _map.Index));
        foreach (var (heading, pages) in _sections)
        {
            html.Append("<h2>").Append(HtmlFormat.Escape(heading)).Append("</h2><ul>");
            html.AppendJoin("", pages.Select(page => $"<li>{Link(from, page)}</li>")).Append("</ul>");
        }

        return html.Append("</nav>").ToString();
    }

    /// <summary>Links to the pages before and after one in its section.</summary>
    public string Neighbors(SitePage from)
    {
        SitePage[] section = _sections.Select(each => each.Pages).FirstOrDefault(pages => pages.Contains(from), []);
        int place = Array.IndexOf(section, from);
        string previous = place > 0 ? Link(from, section[place - 1], " rel=\"prev\"") : "";
        string next = place + 1 < section.Length ? Link(from, section[place + 1], " rel=\"next\"") : "";
        return $"<footer class=\"site-neighbors\">{previous}{next}</footer>";
    }

    private static IEnumerable<SitePage> Notebooks(IEnumerable<SitePage> pages) =>
        pages.Where(page => page.Notebook is not null).Distinct();

    private static string MainTitle(SitePage page) => page.Title.Split(": ")[0];

    private static bool LinksInEveryRow(Table table) =>
        table.Cast<TableRow>().All(row => row.IsHeader || row.Descendants<LinkInline>().Any());

    private string Link(SitePage from, SitePage to, string attributes = "")
    {
        string url = new SiteLink(to.Source).UrlFrom(from.Source);
        string current = to == from ? " aria-current=\"page\"" : "";
        bool needsSubtitle = _map.Pages.Values.Any(other => other != to && MainTitle(other) == MainTitle(to));
        return $"<a href=\"{url}\"{attributes}{current}>{HtmlFormat.Escape(needsSubtitle ? to.Title : MainTitle(to))}</a>";
    }

    private void AddTablesOfContents()
    {
        string heading = "Pages";
        foreach (Markdig.Syntax.Block block in MarkdownHtml.Parse(_map.Index.Markdown!))
        {
            if (block is HeadingBlock { Level: > 1, Inline: { } text })
            {
                heading = string.Concat(text.Descendants<LiteralInline>().Select(literal => literal.Content));
            }
            else if (block is Table table && LinksInEveryRow(table))
            {
                var links = table.Descendants<LinkInline>().Select(link => SiteLink.Parse(link.Url ?? "", SitePage.IndexName));
                Add(heading, PagesOf(links.OfType<SiteLink>()));
            }
        }
    }

    private IEnumerable<SitePage> PagesOf(IEnumerable<SiteLink> links) =>
        links.Select(link => _map.Pages.GetValueOrDefault(link.Target)).OfType<SitePage>();

    /// <summary>Lists the pages that are not listed yet.</summary>
    private void Add(string heading, IEnumerable<SitePage> pages)
    {
        SitePage[] unlisted = [.. pages.Except(_sections.SelectMany(section => section.Pages).Append(_map.Index))];
        if (unlisted.Length > 0)
        {
            _sections.Add((heading, unlisted));
        }
    }
}

using System.Globalization;
using System.Text;
using Disparity.Reporting;

namespace Disparity.Cli;

/// <summary>A notebook and its outputs as one page that needs no network.</summary>
internal static class NotebookPage
{
    private static readonly string[] PreferredTypes =
        ["text/html", "image/svg+xml", "image/png", "image/jpeg", "text/markdown", "text/latex", "text/plain"];

    public static string Render(NotebookFile notebook) =>
        HtmlPage.Wrap(Title(notebook), Body(notebook, prose => prose), Style("notebook.css"));

    public static string Title(NotebookFile notebook) => notebook.Cells.Where(cell => cell.IsMarkdown)
        .Select(cell => MarkdownHtml.Title(cell.Source))
        .OfType<string>()
        .FirstOrDefault(Path.GetFileNameWithoutExtension(notebook.FullPath));

    /// <summary>One of the tool's style sheets, as an element.</summary>
    public static string Style(string name)
    {
        using var style = new StreamReader(typeof(NotebookPage).Assembly.GetManifestResourceStream(name)!);
        return $"<style>{style.ReadToEnd()}</style>";
    }

    /// <summary>The cells and their outputs. The HTML of each text cell passes through <paramref name="editProse"/>.</summary>
    public static string Body(NotebookFile notebook, Func<string, string> editProse)
    {
        var body = new StringBuilder();
        if (notebook.Cells.FirstOrDefault(cell => cell.Outputs.OfType<CellOutput.Error>().Any()) is { } failed)
        {
            body.Append(CultureInfo.InvariantCulture, $"<p class=\"failure\">The run stopped at <a href=\"#cell-{failed.Number}\">");
            body.Append(CultureInfo.InvariantCulture, $"cell {failed.Number}</a>. Later cells were not run.</p>\n");
        }

        foreach (Cell cell in notebook.Cells.Where(cell => !string.IsNullOrWhiteSpace(cell.Source)))
        {
            var markdown = new MarkdownHtml(notebook.Folder, cell.Attachment);
            string content = cell.IsMarkdown ? $"<div class=\"prose\">{editProse(markdown.Render(cell.Source))}</div>"
                : CodeHtml.Render(cell.Source, cell.Kernel) + string.Concat(cell.Outputs.Select(output => Render(output, markdown)));
            body.Append(CultureInfo.InvariantCulture, $"<section id=\"cell-{cell.Number}\">{content}</section>\n");
        }

        return body.ToString();
    }

    private static string Render(CellOutput output, MarkdownHtml markdown) => output switch
    {
        CellOutput.Stream stream => Text(stream.Text.ToString(), "output " + stream.Name),
        CellOutput.Error error => Text(error.Message, "failure"),
        CellOutput.Display display => $"<div class=\"output\">{Render(display.Data, markdown)}</div>",
        _ => throw new ArgumentOutOfRangeException(nameof(output)),
    };

    private static string Render(IReadOnlyDictionary<string, string> data, MarkdownHtml markdown)
    {
        string type = PreferredTypes.FirstOrDefault(data.ContainsKey) ?? data.Keys.First();
        return type switch
        {
            "text/html" or "image/svg+xml" => data[type],
            "image/png" or "image/jpeg" => $"<img alt=\"\" src=\"data:{type};base64,{HtmlFormat.Escape(data[type])}\">",
            "text/markdown" or "text/latex" => $"<div class=\"prose\">{markdown.Render(data[type])}</div>",
            _ => Text(data[type], "plain"),
        };
    }

    private static string Text(string text, string kind) => $"<pre class=\"{kind}\">{HtmlFormat.Escape(text)}</pre>";
}

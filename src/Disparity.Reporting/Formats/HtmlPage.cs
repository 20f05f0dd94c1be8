namespace Disparity.Reporting;

/// <summary>A whole page that needs no network and follows the reader's light or dark theme.</summary>
internal static class HtmlPage
{
    /// <summary>Wraps HTML in a page. It carries plotly.js once if it has charts, however often the body does.</summary>
    /// <param name="title">Plain text.</param>
    /// <param name="body">HTML.</param>
    /// <param name="head">More HTML for the head, such as a style sheet.</param>
    public static string Wrap(string title, string body, string head = "") => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>{HtmlFormat.Escape(title)}</title>
        <style>{Asset.Read("page.css")}</style>
        {head}
        </head>
        <body>
        <main>
        {PlotlyBundle.RemoveFrom(body)}
        </main>
        {(PlotlyBundle.IsNeededBy(body) ? PlotlyBundle.Html : "")}
        </body>
        </html>

        """;
}

using System.Text;
using System.Text.Json.Nodes;

namespace Disparity.Reporting;

/// <summary>
/// A chart as HTML: a still picture that needs no script, and the figure from which <see cref="PlotlyBundle"/> draws
/// the interactive chart in its place. A saved notebook thus shows its charts even if it has lost the bundle.
/// </summary>
internal sealed class EmbeddedChart(string json)
{
    public const string Opening = "<div class=\"disparity-chart\"";

    private const string Reason =
        "plotly.js is not running on this page. In a notebook, trust it and run #!plot --reload; from C#, use ToPage or Save.";

    private readonly JsonNode _figure = JsonNode.Parse(json)!;

    public string Title => ChartText.ToPlain(_figure.Text("layout.title.text") ?? "untitled");

    public IEnumerable<string> Warnings => _figure.Texts("layout.meta.warnings");

    public string ToHtml()
    {
        string figure = json.Replace("&", "&amp;").Replace("<", "&lt;").Replace("'", "&#39;");

        // An image, unlike inline SVG, survives the sanitizers of untrusted notebooks.
        string standIn = StillPicture.Draw(_figure) is string svg
            ? $"<img alt=\"{HtmlFormat.Escape(Title)}\" src=\"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(svg))}\">"
                + Note("This is a still picture, because " + Reason)
            : Note($"The chart '{Title}' cannot be drawn, because {Reason}");
        string caption = _figure.Text("layout.meta.caption") is { Length: > 0 } text ? Note(text) : "";
        return $"{Opening} data-figure='{figure}'>{standIn}</div>{caption}<script>window.disparityCharts?.drawAll()</script>";
    }

    private static string Note(string text) => $"<p class=\"disparity-note\">{HtmlFormat.Escape(text)}</p>";
}

using System.Text;
using System.Text.Json.Nodes;

namespace Disparity.Reporting;

/// <summary>
/// A chart as HTML, in three stages: a still picture that needs no script, the <see cref="LightChart"/> that brings it
/// alive, and the figure from which <see cref="PlotlyBundle"/> draws the full chart in its place.
/// </summary>
internal sealed class EmbeddedChart(string json)
{
    public const string Opening = "<div class=\"disparity-chart\"";

    private const string Remedy = "In a notebook, trust it and run #!plot --reload; from C#, use ToPage or Save.";

    private readonly JsonNode _figure = GridRepair.Apply(JsonNode.Parse(json)!);

    public string Title => ChartText.ToPlain(_figure.Text("layout.title.text") ?? "untitled");

    public IEnumerable<string> Warnings => _figure.Texts("layout.meta.warnings");

    private string Caption => $"{_figure.Text("layout.meta.caption")} {LogAxisCaption()}".Trim();

    /// <summary>The still picture as a file of its own, with the caption and the warnings under it.</summary>
    public string ToSvg(IEnumerable<string> moreWarnings) =>
        StillPicture.Of(_figure)?.ToSvg([Caption, .. Warnings.Union(moreWarnings).Select(warning => "Warning: " + warning)])
        ?? throw Refusal.Of(
            $"The chart '{Title}' has parts that only plotly.js can draw. Save it as .html, and use the camera above it there.");

    public string ToHtml()
    {
        string figure = _figure.ToCompactJson().Replace("&", "&amp;").Replace("<", "&lt;").Replace("'", "&#39;");
        return $"{Opening} data-figure='{figure}'>{StandIn()}</div>{(Caption == "" ? "" : Note(Caption))}{LightChart.Script}";
    }

    private static string Note(string text) => $"<p class=\"disparity-note\">{HtmlFormat.Escape(text)}</p>";

    private string StandIn()
    {
        if (StillPicture.Of(_figure) is not { } picture)
        {
            return Note($"The chart '{Title}' cannot be drawn, because plotly.js is not running on this page and there is "
                + $"no still picture for its kind. {Remedy}");
        }

        // An image, unlike inline SVG, survives the sanitizers of untrusted notebooks.
        string source = "data:image/svg+xml;base64," + Convert.ToBase64String(Encoding.UTF8.GetBytes(picture.ToSvg()));
        return $"<img alt=\"{HtmlFormat.Escape(Title)}\" src=\"{source}\">"
            + Note($"This is a still picture, because plotly.js is not running on this page. {Remedy}")
            + LightChart.Data(_figure, picture);
    }

    /// <summary>Plotly drops these points without a word.</summary>
    private string LogAxisCaption()
    {
        return _figure.Items("data")
            .Any(trace => trace.Text("mode") == "markers" && (Hides(trace, "x") || Hides(trace, "y")))
            ? "Points at zero or below are not shown on a logarithmic axis."
            : "";

        bool Hides(JsonNode? trace, string letter) =>
            _figure.At("layout").Axis(trace.AxisId(letter)).Text("type") == "log"
                && trace.Numbers(letter).Any(value => value <= 0);
    }
}

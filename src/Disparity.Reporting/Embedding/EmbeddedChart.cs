using System.Text.Json.Nodes;

namespace Disparity.Reporting;

/// <summary>A chart as HTML: its figure, which <see cref="PlotlyBundle"/> draws, and what shows until it does.</summary>
internal sealed class EmbeddedChart(string json)
{
    public const string Opening = "<div class=\"disparity-chart\"";

    private readonly JsonNode _figure = JsonNode.Parse(json)!;

    public string Title => (string?)_figure["layout"]?["title"]?["text"] ?? "untitled";

    public IEnumerable<string> Warnings =>
        _figure["layout"]?["meta"] is JsonObject meta && meta["warnings"] is JsonArray warnings ? warnings.GetValues<string>() : [];

    public string ToHtml()
    {
        string figure = json.Replace("&", "&amp;").Replace("<", "&lt;").Replace("'", "&#39;");
        return $"""
            {Opening} data-figure='{figure}'><p class="disparity-note">This chart needs scripts. Trust the notebook, and run the cell again.</p></div>
            <script>window.disparityCharts?.drawAll()</script>
            """;
    }
}

using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>Writes a chart by itself, with its caption and warnings. Neither form needs a network or a browser to make.</summary>
public static class ChartExport
{
    /// <summary>Writes a chart, whole or not at all: an interactive page for .html or .htm, and a picture for .svg.</summary>
    /// <exception cref="DisparityException">The name has another ending, or the file cannot be written.</exception>
    public static void Save(this GenericChart chart, string path)
    {
        ArgumentNullException.ThrowIfNull(chart);
        string text = ResultOutput.FormatOf(path) switch
        {
            OutputFormat.Html => HtmlPage.Wrap(Embed(chart).Title, new Report().AddChart(chart).ToHtml()),
            OutputFormat.Svg => chart.ToSvg(),
            _ => throw Refusal.Of($"A chart cannot be saved as '{path}'. End the name in .html or .svg."),
        };
        AtomicFile.Write(path, text);
    }

    /// <summary>Draws a chart as SVG. One with a slider is drawn where the slider starts.</summary>
    /// <exception cref="DisparityException">It is a chart of your own, of a kind that only plotly.js can draw.</exception>
    public static string ToSvg(this GenericChart chart)
    {
        ArgumentNullException.ThrowIfNull(chart);
        return Embed(chart).ToSvg([]);
    }

    private static EmbeddedChart Embed(GenericChart chart) => new(GenericChart.toJson(chart));
}

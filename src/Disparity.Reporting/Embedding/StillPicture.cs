using System.Text.Json.Nodes;

namespace Disparity.Reporting;

/// <summary>Draws a Plotly figure of numeric scatter, bar and heat-map traces as SVG, in colors that suit both themes.</summary>
internal static class StillPicture
{
    private const double DefaultWidth = 820, Top = 56, Bottom = 52, LetterWidth = 6.6;

    /// <summary>Returns null if the figure has a trace of another kind, since a partial picture would mislead.</summary>
    public static string? Draw(JsonNode figure)
    {
        StillTrace[] traces = [.. figure.Items("data").Where(trace => !trace.IsOff("visible"))
            .Select((trace, index) => new StillTrace(trace, index)).Where(trace => !trace.IsEmpty)];
        if (traces.Length == 0 || !traces.All(trace => trace.CanDraw))
        {
            return null;
        }

        JsonNode? layout = figure.At("layout");
        (double width, double height) = (layout.Number("width", DefaultWidth), layout.Number("height", 450));
        StillTrace[] legend = layout.IsOff("showlegend") ? [] : [.. traces.Where(trace => trace.LegendName is not null)];
        double left = 72 + LetterWidth * Math.Max(Longest(layout.Texts("yaxis.ticktext")) - 5, 0);
        bool legendIsBelow = layout.Text("legend.orientation") == "h";
        double bottom = height - Bottom - (legendIsBelow ? 34 : 0);
        double right =
            width - (legend.Length == 0 || legendIsBelow ? 20 : 54 + LetterWidth * Longest(legend.Select(trace => trace.LegendName!)));

        var svg = new Svg(width, height);
        svg.Text(layout.Text("title.text") ?? "", 8, 20, "start", size: 15);
        foreach (var panel in traces.GroupBy(trace => trace.Panel))
        {
            var x = new StillAxis(AxisOf(layout, panel.Key.X), panel.SelectMany(trace => trace.XValues), left, right);
            var y = new StillAxis(AxisOf(layout, panel.Key.Y), panel.SelectMany(trace => trace.YValues), bottom, Top);
            DrawAxes(svg, x, y, yTitleAt: x.Start == left ? 12 : x.Start - 48);
            svg.Clipped(x, y, () =>
            {
                DrawRules(svg, layout, panel.Key, x, y);
                panel.ToList().ForEach(trace => trace.Draw(svg, x, y));
            });
            foreach (JsonNode? heading in layout.Items("annotations").Where(note => note.Text("xref") == panel.Key.X + " domain"))
            {
                svg.Text(heading.Text("text") ?? "", x.Along(0.5), y.End - 10, size: 13);
            }
        }

        DrawLegend(svg, legend, legendIsBelow ? (8, height - 26) : (right + 14, Top + 10), legendIsBelow);
        return svg.ToString();
    }

    private static void DrawLegend(Svg svg, StillTrace[] traces, (double X, double Y) start, bool inRows)
    {
        (double x, double y) = start;
        foreach (StillTrace trace in traces)
        {
            double room = 46 + LetterWidth * Longest([trace.LegendName!]);
            (x, y) = inRows && x + room > svg.Width ? (start.X, y + 16) : (x, y);
            trace.DrawKey(svg, x, y);
            svg.Text(trace.LegendName!, x + 30, y, "start");
            (x, y) = inRows ? (x + room, y) : (x, y + 20);
        }
    }

    private static JsonNode? AxisOf(JsonNode? layout, string id) => layout.At(id.Insert(Math.Min(id.Length, 1), "axis"));

    private static int Longest(IEnumerable<string> labels) =>
        Math.Min(labels.Select(label => ChartText.ToPlain(label).Length).DefaultIfEmpty().Max(), 40);

    private static void DrawAxes(Svg svg, StillAxis x, StillAxis y, double yTitleAt)
    {
        string grid = "";
        foreach (var (pixel, label) in x.Ticks())
        {
            grid += $"M{Svg.Point(pixel, y.Start)} {Svg.Point(pixel, y.End)}";
            svg.Text(label, pixel, y.Start + 12);
        }

        foreach (var (pixel, label) in y.Ticks())
        {
            grid += $"M{Svg.Point(x.Start, pixel)} {Svg.Point(x.End, pixel)}";
            svg.Text(label, x.Start - 6, pixel, "end");
        }

        svg.Stroke(grid, Palette.Grid, 1);
        svg.Stroke($"M{Svg.Point(x.Start, y.End)} {Svg.Point(x.Start, y.Start)} {Svg.Point(x.End, y.Start)}", Palette.Ink, 1);
        svg.Text(x.Title, x.Along(0.5), y.Start + 34, size: 13);
        svg.Text(y.Title, yTitleAt, y.Along(0.5), size: 13, angle: -90);
    }

    private static void DrawRules(Svg svg, JsonNode? layout, (string X, string Y) panel, StillAxis x, StillAxis y)
    {
        foreach (JsonNode? rule in layout.Items("shapes").Where(shape => shape.Text("type") == "line"))
        {
            double[] ends = [Place(x, panel.X, "x", 0), Place(y, panel.Y, "y", 0), Place(x, panel.X, "x", 1), Place(y, panel.Y, "y", 1)];
            if (ends.All(double.IsFinite))
            {
                svg.Stroke($"M{Svg.Point(ends[0], ends[1])} {Svg.Point(ends[2], ends[3])}", Palette.Ink, 1, rule.Text("line.dash"));
            }

            double Place(StillAxis axis, string id, string name, int end)
            {
                double value = rule.Number(name + (end == 0 ? "0" : "1"), double.NaN);
                string? reference = rule.Text(name + "ref");
                return reference == id ? axis.Pixel(value) : reference == id + " domain" ? axis.Along(value) : double.NaN;
            }
        }
    }
}

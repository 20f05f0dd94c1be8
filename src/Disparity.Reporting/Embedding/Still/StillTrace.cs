using System.Text.Json.Nodes;

namespace Disparity.Reporting;

/// <summary>One trace of a <see cref="StillPicture"/>.</summary>
internal sealed class StillTrace
{
    // Unless it is told, Plotly marks the points of a line that has fewer than this.
    private const int FewPoints = 20;

    private readonly JsonNode? _trace;
    private readonly double[] _x;
    private readonly double[] _y;
    private readonly string _mode;
    private readonly string _color;

    /// <param name="trace">The trace.</param>
    /// <param name="index">Its place in the figure.</param>
    /// <param name="layout">The figure's layout.</param>
    /// <param name="categories">The text values met so far on each axis, to which this trace adds its own.</param>
    public StillTrace(JsonNode? trace, int index, JsonNode? layout, Dictionary<string, List<string>> categories)
    {
        _trace = trace;
        Index = index;
        bool isHeatMap = trace.Text("type") == "heatmap";
        int rows = trace.Items(isHeatMap ? "z" : "y").Length;
        _x = Coordinates("x", isHeatMap ? trace.Items("z")[0]!.AsArray().Count : rows, categories);
        _y = Coordinates("y", rows, categories);
        _mode = trace.Text("mode") ?? (rows < FewPoints ? "lines+markers" : "lines");
        string[] colors = [.. layout.Texts("colorway") is [_, ..] own ? own : layout.Texts("template.layout.colorway")];
        _color = trace.Text("marker.color") ?? trace.Text("line.color")
            ?? (colors.Length > 0 ? colors[index % colors.Length] : Palette.Series(index));
        HeatMap = isHeatMap ? new(trace, _x, _y) : null;
        Bars = trace.Text("type") == "bar" ? new(XId + YId, _x, _y, trace.Number("width", double.NaN)) : null;
    }

    public int Index { get; }

    public string XId => _trace.AxisId("x");

    public string YId => _trace.AxisId("y");

    public StillBars? Bars { get; }

    public StillHeatMap? HeatMap { get; }

    public bool HasColorKey => HeatMap is not null && !_trace.IsOff("showscale");

    public double Opacity => _trace.Number("opacity", 1);

    public string? LegendName => HeatMap is not null || _trace.IsOff("showlegend") ? null : _trace.Text("name");

    public IEnumerable<double> XExtent =>
        HeatMap is not null ? StillHeatMap.Edges(_x) : Bars?.Boxes.SelectMany(box => new[] { box.Left, box.Right }) ?? _x;

    public IEnumerable<double> YExtent =>
        HeatMap is not null ? StillHeatMap.Edges(_y)
        : Bars?.Boxes.SelectMany(box => new[] { box.Foot, box.Head }) ?? (Fill == "tozeroy" ? _y.Append(0) : _y);

    /// <summary>Once drawn: each point that answers to the pointer, with its pixel and its place in the trace.</summary>
    public List<(double X, double Y, int Point)> Targets { get; } = [];

    private string? Fill => _trace.Text("fill") is "toself" or "tozeroy" ? _trace.Text("fill") : null;

    public void Draw(Svg svg, StillAxis x, StillAxis y)
    {
        if (HeatMap is not null)
        {
            HeatMap.Draw(svg, x, y);
            return;
        }

        (double X, double Y)[] points = Bars is null
            ? [.. _x.Zip(_y, (across, up) => (x.Pixel(across), y.Pixel(up)))]
            : [.. Bars.Boxes.Select(box => (x.Pixel((box.Left + box.Right) / 2), y.Pixel(box.Head)))];
        if (_trace.Text("hoverinfo") is not ("skip" or "none"))
        {
            Targets.AddRange(points.Select((p, i) => (p.X, p.Y, i)).Where(p => x.Shows(p.X) && y.Shows(p.Y)));
        }

        if (Bars is not null)
        {
            var boxes = Bars.Boxes.Where((_, i) => IsPoint(points[i])).Select(box => Svg.Box(
                x.PixelOrFoot(box.Left) + 0.3, y.Pixel(box.Head), x.Pixel(box.Right) - 0.3, y.PixelOrFoot(box.Foot)));
            svg.Fill(string.Concat(boxes), _color);
            return;
        }

        DrawArea(svg, [.. points.Where(IsPoint)], y.PixelOrFoot(0));
        DrawScatter(svg, points);
    }

    /// <summary>Apart from <see cref="Draw"/>, since the label of a point near the top reaches out of the panel.</summary>
    public void DrawLabels(Svg svg, StillAxis x, StillAxis y)
    {
        string[] labels = _mode.Contains("text") ? _trace.Texts("text") : [];
        foreach (var (across, up, label) in _x.Select(x.Pixel).Zip(_y.Select(y.Pixel), labels))
        {
            svg.Text(x.Shows(across) && y.Shows(up) ? label : "", across, up - 12, size: 11);
        }
    }

    public void DrawKey(Svg svg, double x, double y)
    {
        if (Bars is not null || Fill == "toself")
        {
            svg.Fill(Svg.Box(x, y - 5, x + 24, y + 5), _trace.Text("fillcolor") ?? _color);
        }
        else
        {
            DrawScatter(svg, _mode.Contains("lines") ? [(x, y), (x + 24, y)] : [(x + 12, y)]);
        }
    }

    private static bool IsPoint((double X, double Y) point) => double.IsFinite(point.X + point.Y);

    private static string Path((double X, double Y)[] points) => string.Concat(
        points.Select((p, i) => IsPoint(p) ? (i > 0 && IsPoint(points[i - 1]) ? " " : "M") + Svg.Point(p.X, p.Y) : ""));

    /// <summary>
    /// Numbers as they are, text by its order of appearance on the axis, and 0, 1, 2 if there is neither.
    /// </summary>
    private double[] Coordinates(string letter, int count, Dictionary<string, List<string>> categories)
    {
        string id = _trace.AxisId(letter);
        return _trace.At(letter) is JsonArray values
            ? [.. values.Select(value =>
                FigureJson.AsText(value) is { } name ? Position(name) : FigureJson.AsNumber(value))]
            : [.. Enumerable.Range(0, count).Select(i => (double)i)];

        double Position(string name)
        {
            categories.TryAdd(id, []);
            if (!categories[id].Contains(name))
            {
                categories[id].Add(name);
            }

            return categories[id].IndexOf(name);
        }
    }

    private void DrawArea(Svg svg, (double X, double Y)[] points, double zero)
    {
        if (Fill is not null && points.Length > 0)
        {
            string? own = _trace.Text("fillcolor");
            string outline = Path(Fill == "toself" ? points : [(points[0].X, zero), .. points, (points[^1].X, zero)]);
            svg.Fill(outline, own ?? _color, own is null ? 0.5 : 1);
        }
    }

    private void DrawScatter(Svg svg, (double X, double Y)[] points)
    {
        if (_mode.Contains("lines") && _trace.Number("line.width", 2) is > 0 and var thickness)
        {
            svg.Stroke(Path(points), _trace.Text("line.color") ?? _color, thickness, _trace.Text("line.dash"));
        }

        if (_mode.Contains("markers"))
        {
            // A marker is the cap of a tiny stroke: a square cap on a diagonal stroke is a diamond.
            double size = _trace.Number("marker.size", 6);
            (string stroke, string cap, double width) = _trace.Text("marker.symbol") switch
            {
                null or "circle" => ("h.01", "round", size),
                "x" => ("m-4-4 8 8m0-8-8 8", "butt", 2.5),
                "square" => ("h.01", "square", size),
                _ => ("l.01.01", "square", 0.85 * size),
            };
            string marks = string.Concat(points.Where(IsPoint).Select(p => $"M{Svg.Point(p.X, p.Y)}{stroke}"));
            svg.Stroke(marks, _color, width, cap: cap, opacity: _trace.Number("marker.opacity", 1));
        }
    }
}

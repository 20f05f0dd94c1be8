using System.Text.Json.Nodes;

namespace Disparity.Reporting;

/// <summary>Draws a Plotly figure of scatter, bar and heat-map traces as SVG.</summary>
internal sealed class StillPicture
{
    private const double DefaultWidth = 820, DefaultHeight = 450, Top = 56, Bottom = 52, LetterWidth = 6.6;

    private readonly JsonNode? _layout;
    private readonly Svg _svg;
    private readonly Dictionary<string, StillAxis> _axes = [];
    private readonly double _left;
    private readonly double _right;
    private readonly double _bottom;

    private StillPicture(JsonNode? layout, StillTrace[] traces, Dictionary<string, List<string>> categories)
    {
        _layout = layout;
        Traces = traces;
        double width = layout.Number("width", DefaultWidth);
        double height = layout.Number("height", DefaultHeight);
        StillTrace[] legend = layout.IsOff("showlegend") ? [] : [.. traces.Where(trace => trace.LegendName is not null)];
        bool legendIsBelow = layout.Text("legend.orientation") == "h";
        IEnumerable<string> leftLabels = layout.Texts("yaxis.ticktext").Concat(categories.GetValueOrDefault("y") ?? []);
        double legendRoom =
            legend.Length == 0 || legendIsBelow ? 20 : 54 + Room(legend.Select(trace => trace.LegendName!));
        _left = 72 + Math.Max(Room(leftLabels) - 5 * LetterWidth, 0);
        _right = width - Math.Max(legendRoom, traces.Any(trace => trace.HasColorKey) ? StillHeatMap.KeyRoom : 0);
        _bottom = height - Bottom - (legendIsBelow ? 34 : 0);

        // A chart on a clear background has gray text, which suits both themes.
        string paper = layout.Styled("paper_bgcolor") ?? Palette.Clear;
        _svg = new Svg(width, height, paper == Palette.Clear ? Palette.Ink : layout.Styled("font.color") ?? Palette.Ink);
        _svg.Fill(Svg.Box(0, 0, width, height), paper);
        _svg.Text(layout.Text("title.text") ?? "", 8, 20, "start", size: 15);
        foreach (var panel in traces.GroupBy(trace => (trace.XId, trace.YId)))
        {
            DrawPanel(panel.Key.XId, panel.Key.YId, panel, categories);
        }

        DrawAnnotations();
        DrawLegend(legend, legendIsBelow ? 8 : _right + 14, legendIsBelow ? height - 26 : Top + 10, legendIsBelow);
        traces.FirstOrDefault(trace => trace.HasColorKey)?.HeatMap!.DrawKey(_svg, _right + 14, _bottom);
    }

    public IReadOnlyList<StillTrace> Traces { get; }

    /// <summary>Each entry of the legend: its left, top, right and bottom, and its trace.</summary>
    public List<(double[] Box, StillTrace Trace)> Legend { get; } = [];

    /// <summary>
    /// Returns null if the figure has anything that cannot be drawn, since a partial picture would mislead.
    /// </summary>
    public static StillPicture? Of(JsonNode figure)
    {
        JsonNode? layout = figure.At("layout");
        (int Index, JsonNode? Trace)[] shown =
            [.. figure.Items("data").Index()
                .Where(each => !each.Item.IsOff("visible") && each.Item.Text("visible") is null)];
        if (!StillSupport.Covers(layout, [.. shown.Select(each => each.Trace)]))
        {
            return null;
        }

        var categories = new Dictionary<string, List<string>>();
        StillTrace[] traces = [.. shown.Select(each => new StillTrace(each.Trace, each.Index, layout, categories))];
        StillBars.Arrange([.. traces.Select(trace => trace.Bars).OfType<StillBars>()], layout.Styled("barmode"));
        return new(layout, traces, categories);
    }

    public string ToSvg() => _svg.ToString();

    /// <summary>The picture with paragraphs of plain text under it.</summary>
    public string ToSvg(IEnumerable<string> paragraphs)
    {
        int letters = Math.Max((int)((_svg.Width - 16) / LetterWidth), 20);
        return _svg.WithFooter([.. paragraphs.SelectMany(paragraph => ChartText.Break(paragraph, letters))]);
    }

    private static double Room(IEnumerable<string> labels) =>
        LetterWidth * Math.Min(labels.Select(label => ChartText.ToPlain(label).Length).DefaultIfEmpty().Max(), 40);

    private void DrawPanel(
        string xId, string yId, IEnumerable<StillTrace> traces, Dictionary<string, List<string>> categories)
    {
        StillAxis x = AxisFor(xId, Traces.Where(trace => trace.XId == xId).SelectMany(trace => trace.XExtent), categories);
        StillAxis y = AxisFor(yId, Traces.Where(trace => trace.YId == yId).SelectMany(trace => trace.YExtent), categories);
        _svg.Fill(Svg.Box(x.Start, y.End, x.End, y.Start), _layout.Styled("plot_bgcolor") ?? Palette.Clear);
        DrawAxes(x, y);
        _svg.Clipped(x, y, () =>
        {
            DrawRules(xId, yId);
            foreach (StillTrace trace in traces)
            {
                _svg.Layer(trace.Index, trace.Opacity, () => trace.Draw(_svg, x, y));
            }
        });
        foreach (StillTrace trace in traces)
        {
            trace.DrawLabels(_svg, x, y);
        }
    }

    private StillAxis AxisFor(string id, IEnumerable<double> values, Dictionary<string, List<string>> categories)
    {
        double[] domain = StillGrid.Domain(_layout, id);
        double from = id[0] == 'x' ? _left : _bottom;
        double length = id[0] == 'x' ? _right - _left : Top - _bottom;
        List<string> names = categories.GetValueOrDefault(id) ?? [];
        return _axes[id] = new(_layout.Axis(id), values, names, from + domain[0] * length, from + domain[1] * length);
    }

    private void DrawLegend(StillTrace[] traces, double left, double top, bool inRows)
    {
        double x = left;
        double y = top;
        foreach (StillTrace trace in traces)
        {
            double room = 46 + Room([trace.LegendName!]);
            if (inRows && x + room > _svg.Width)
            {
                x = left;
                y += 16;
            }

            _svg.Layer(trace.Index, trace.Opacity, () => trace.DrawKey(_svg, x, y));
            _svg.Text(trace.LegendName!, x + 30, y, "start");
            Legend.Add(([x, y - 8, x + room, y + 8], trace));
            x += inRows ? room : 0;
            y += inRows ? 0 : 20;
        }
    }

    private void DrawAxes(StillAxis x, StillAxis y)
    {
        string grid = "";
        (double Pixel, string Label)[] ticks = [.. x.Ticks()];
        foreach (var (pixel, _) in ticks)
        {
            grid += $"M{Svg.Point(pixel, y.Start)} {Svg.Point(pixel, y.End)}";
        }

        double titleDrop = DrawTickLabels(ticks, y.Start);

        foreach (var (pixel, label) in y.Ticks())
        {
            grid += $"M{Svg.Point(x.Start, pixel)} {Svg.Point(x.End, pixel)}";
            _svg.Text(label, x.Start - 6, pixel, "end");
        }

        _svg.Stroke(grid, Palette.Grid, 1);
        _svg.Stroke(
            $"M{Svg.Point(x.Start, y.End)} {Svg.Point(x.Start, y.Start)} {Svg.Point(x.End, y.Start)}", Palette.Ink, 1);
        _svg.Text(x.Title, x.Along(0.5), y.Start + titleDrop, size: 13);
        double beside = x.Start - 20 - Room(y.Ticks().Select(tick => tick.Label));
        _svg.Text(y.Title, x.Start == _left ? 12 : beside, y.Along(0.5), size: 13, angle: -90);
    }

    /// <summary>Labels that would run into each other take turns on two lines. Returns how far down the title goes.</summary>
    private double DrawTickLabels((double Pixel, string Label)[] ticks, double axis)
    {
        double gap = ticks.Zip(ticks.Skip(1), (left, right) => Math.Abs(right.Pixel - left.Pixel))
            .DefaultIfEmpty(_svg.Width).Min();
        double room = Room(ticks.Select(tick => tick.Label));
        int lines = room + LetterWidth / 2 > gap ? 2 : 1;
        double span = 2 * Math.Max(gap, 1);

        // Where even that leaves a label under eight letters, only every so many are written.
        int every = (int)Math.Ceiling(Math.Clamp(room, 1, 8 * LetterWidth) / span);
        int letters = lines == 1 ? int.MaxValue : (int)Math.Ceiling(every * span / LetterWidth);
        foreach (var (k, (pixel, label)) in ticks.Where((_, index) => index % every == 0).Index())
        {
            _svg.Text(
                ChartText.Escape(ChartText.Shorten(ChartText.ToPlain(label), letters)), pixel, axis + 12 + 13 * (k % lines));
        }

        return lines == 1 ? 34 : 41;
    }

    /// <summary>Draws the lines that belong to a panel or to the whole paper.</summary>
    private void DrawRules(string xId, string yId)
    {
        foreach (JsonNode? rule in _layout.Items("shapes").Where(rule => IsOn(rule, "x", xId) && IsOn(rule, "y", yId)))
        {
            double[] ends = [Place(rule, "x0"), Place(rule, "y0"), Place(rule, "x1"), Place(rule, "y1")];
            if (ends.All(double.IsFinite))
            {
                string path = $"M{Svg.Point(ends[0], ends[1])} {Svg.Point(ends[2], ends[3])}";
                _svg.Stroke(
                    path, rule.Text("line.color") ?? Palette.Ink, rule.Number("line.width", 2), rule.Text("line.dash"));
            }
        }

        static bool IsOn(JsonNode? rule, string letter, string id) =>
            (rule.Text(letter + "ref") ?? letter).Split(' ')[0] is var axis && (axis == id || axis == "paper");
    }

    private void DrawAnnotations()
    {
        foreach (JsonNode? note in _layout.Items("annotations"))
        {
            double x = Place(note, "x");
            double lift = note.Text("yanchor") == "bottom" || !note.IsOff("showarrow") ? 10 : 0;
            double y = Place(note, "y") - note.Number("yshift", 0) - lift;
            if (double.IsFinite(x + y))
            {
                string anchor = note.Text("xanchor") switch { "left" => "start", "right" => "end", _ => "middle" };
                _svg.Text(note.Text("text") ?? "", x, y, anchor, size: 13);
            }
        }
    }

    /// <summary>The pixel of a shape's or annotation's coordinate, such as x0, whatever it is measured on.</summary>
    private double Place(JsonNode? item, string coordinate)
    {
        double value = item.Number(coordinate, double.NaN);
        string letter = coordinate[..1];
        return (item.Text(letter + "ref") ?? letter).Split(' ') switch
        {
            ["paper"] => letter == "x" ? _left + value * (_right - _left) : _bottom + value * (Top - _bottom),
            [var id, "domain"] when _axes.TryGetValue(id, out StillAxis? axis) => axis.Along(value),
            [var id] when _axes.TryGetValue(id, out StillAxis? axis) => axis.Pixel(value),
            _ => double.NaN,
        };
    }
}

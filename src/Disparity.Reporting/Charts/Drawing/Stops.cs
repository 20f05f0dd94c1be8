using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace Disparity.Reporting;

/// <summary>
/// Gives a figure a slider. Every stop is drawn beforehand, so the slider needs no kernel. What is drawn outside the
/// stops always shows.
/// </summary>
/// <param name="figure">A figure whose panels all have headings.</param>
internal sealed class Stops(Figure figure)
{
    // In pixels: the slider's own height, and its distance from the axis without and with a legend between them.
    private const int SliderRoom = 70, BelowAxis = 56, BelowLegend = 88;

    private readonly List<(string Label, Dictionary<string, object> Layout)> _stops = [];
    private readonly Dictionary<int, int> _stopOfTrace = [];

    /// <summary>Adds a stop.</summary>
    /// <param name="label">Its name on the slider.</param>
    /// <param name="headings">The heading of each panel.</param>
    /// <param name="draw">Draws what shows only here.</param>
    public void Add(string label, string[] headings, Action draw)
    {
        int before = figure.Traces.Count;
        draw();
        var named = new HashSet<object?> { "" };
        for (int trace = before; trace < figure.Traces.Count; trace++)
        {
            _stopOfTrace[trace] = _stops.Count;
            figure.Traces[trace].With(("showlegend", named.Add(figure.Traces[trace].Get("name"))));
        }

        var layout = headings.Index().ToDictionary(
            heading => HeadingPath(heading.Index),
            object (heading) => ChartText.Escape(ChartText.Shorten(heading.Item, 90 / headings.Length)));
        _stops.Add((ChartText.Escape(ChartText.Shorten(label, 20)), layout));
    }

    /// <summary>Gives an axis a stretch of its own at each stop that has been added.</summary>
    public void Vary(string axis, IEnumerable<AxisWindow> ranges)
    {
        foreach (var (stop, range) in _stops.Zip(ranges))
        {
            stop.Layout[$"{axis}.{AxisRange.Attribute}"] = AxisRange.Of(range);
        }
    }

    /// <summary>The chart, with its slider at a stop.</summary>
    public GenericChart ToChart(int first)
    {
        foreach (var (trace, stop) in _stopOfTrace)
        {
            figure.Traces[trace].With(("visible", stop == first));
        }

        foreach (var (panel, heading) in figure.Annotations.Index())
        {
            heading.With(("text", _stops[first].Layout[HeadingPath(panel)]));
        }

        foreach (var (path, range) in _stops[first].Layout.Where(change => change.Value is not string))
        {
            figure.Layout.With((path, range));
        }

        GenericChart chart = figure.ToChart();
        if (_stops.Count > 1)
        {
            var slider = new Slider().With(
                ("steps", _stops.Select(Step).ToArray()), ("active", first), ("currentvalue.visible", false),
                ("pad.t", figure.Layout.Get("legend.orientation") is "h" ? BelowLegend : BelowAxis),
                ("bgcolor", Palette.Data), ("bordercolor", Palette.Data), ("activebgcolor", Palette.Robust),
                ("tickcolor", Palette.Ink));
            figure.Layout.With(("sliders", new[] { slider }), Grown("height"), Grown("margin.b"));
        }

        return chart;
    }

    private static string HeadingPath(int panel) => $"annotations[{panel}].text";

    private (string Path, object Value) Grown(string path) => (path, (int)figure.Layout.Get(path)! + SliderRoom);

    private SliderStep Step((string Label, Dictionary<string, object> Layout) stop, int index)
    {
        bool[] visible = [.. figure.Traces.Select((_, trace) => _stopOfTrace.GetValueOrDefault(trace, index) == index)];
        Dictionary<string, object>[] changes = [new() { ["visible"] = visible }, stop.Layout];
        return new SliderStep().With(("label", stop.Label), ("method", "update"), ("args", changes));
    }
}

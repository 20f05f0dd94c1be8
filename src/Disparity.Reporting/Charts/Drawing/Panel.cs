using System.Globalization;
using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace Disparity.Reporting;

/// <summary>One pair of axes in a <see cref="Figure"/>. Traces of one name share a legend entry; those without a name have none.</summary>
internal sealed class Panel(Figure figure, int number, (double Width, double Height) size)
{
    private readonly string _suffix = number == 1 ? "" : number.ToString(CultureInfo.InvariantCulture);
    private readonly List<(Trace Trace, Func<string[]> Texts)> _hovers = [];
    private Func<double, string> _xText = NumberText.Short;
    private Func<double, string> _yText = NumberText.Short;

    public Figure Figure => figure;

    /// <summary>About how many pixels the data get.</summary>
    public (double Width, double Height) Size => size;

    public string XId => "x" + _suffix;

    public string YId => "y" + _suffix;

    public string XAxis => "xaxis" + _suffix;

    public string YAxis => "yaxis" + _suffix;

    /// <summary>A place on the horizontal axis in words: a number, a date or a level.</summary>
    public string XText(double x) => _xText(x);

    public string YText(double y) => _yText(y);

    public string PointText(double x, double y) => $"({XText(x)}, {YText(y)})";

    /// <summary>Sets what a trace's points say on hover, and again if an axis turns out to hold dates or levels.</summary>
    public void Hover(Trace trace, Func<string[]> texts)
    {
        _hovers.Add((trace, texts));
        trace.With(("hoverinfo", "text"), ("hovertext", texts()));
    }

    public Trace Line(string? name, double[] x, double[] y, string color, string dash = "solid", double width = 2.2) =>
        Add("scatter", name, x, y).With(("mode", "lines"), ("line.color", color), ("line.dash", dash), ("line.width", width));

    public Trace Markers(string? name, double[] x, double[] y, string color, string symbol = "circle", double size = 8) =>
        Add("scatter", name, x, y).With(("mode", "markers"), ("marker.color", color), ("marker.symbol", symbol), ("marker.size", size));

    public Trace Bars(string? name, double[] x, double[] heights, string color, double width) =>
        Add("bar", name, x, heights).With(("marker.color", color), ("width", width));

    /// <summary>
    /// Shades between two curves, under all that is drawn. Clicking <paramref name="owner"/> in the legend hides the band too.
    /// </summary>
    public void Band(string owner, double[] x, double[] lower, double[] upper, string color, double opacity = 0.18)
    {
        int[] known = [.. Enumerable.Range(0, x.Length).Where(i => double.IsFinite(lower[i] + upper[i]))];
        int[] back = [.. Enumerable.Reverse(known)];
        double[] outline = [.. known.Select(i => lower[i]), .. back.Select(i => upper[i])];
        Trace band = Add("scatter", null, [.. known.Concat(back).Select(i => x[i])], outline).With(
            ("mode", "lines"), ("line.width", 0), ("fill", "toself"), ("fillcolor", Palette.Translucent(color, opacity)),
            ("hoverinfo", "skip"), ("legendgroup", owner));
        // By place, since comparing traces hashes all their data.
        figure.Traces.RemoveAt(figure.Traces.Count - 1);
        figure.Traces.Insert(0, band);
    }

    /// <summary>Draws a bar from each lower to each upper end: upright at the given x, or lying at the given y.</summary>
    public Trace Intervals(string? owner, double[] at, double[] lower, double[] upper, string color, bool upright = true)
    {
        double[] across = [.. at.SelectMany(place => new[] { place, place, double.NaN })];
        double[] along = [.. lower.Zip(upper).SelectMany(ends => new[] { ends.First, ends.Second, double.NaN })];
        return Line(null, upright ? across : along, upright ? along : across, color).With(("hoverinfo", "skip"), ("legendgroup", owner));
    }

    public void HorizontalRule(double y, string dash = "dash") => Rule(XId + " domain", YId, [0, 1, y, y], dash);

    public void VerticalRule(double x, string dash = "dash") => Rule(XId, YId + " domain", [x, x, 0, 1], dash);

    /// <summary>Fixes the stretch of the horizontal axis that shows.</summary>
    public void XRange(AxisWindow window) => X(AxisRange.Attribute, AxisRange.Of(window));

    public void YRange(AxisWindow window) => Y(AxisRange.Attribute, AxisRange.Of(window));

    /// <summary>Sets an attribute of the horizontal axis, such as <c>type</c>.</summary>
    public void X(string attribute, object value) => figure.Layout.With(($"{XAxis}.{attribute}", value));

    public void Y(string attribute, object value) => figure.Layout.With(($"{YAxis}.{attribute}", value));

    /// <summary>
    /// Names the positions 0, 1, 2 and so on, left to right or top to bottom. Plotly would take some names for numbers or dates.
    /// </summary>
    public void Categories(IReadOnlyList<string> names, bool vertical = false)
    {
        Action<string, object> set = vertical ? Y : X;
        set("tickvals", Enumerable.Range(0, names.Count).ToArray());
        set("ticktext", names.Select(name => ChartText.Escape(ChartText.Shorten(name, 28))).ToArray());
        set("range", vertical ? new[] { names.Count - 0.5, -0.5 } : [-0.5, names.Count - 0.5]);
        Spell(place => names.ElementAtOrDefault((int)Math.Round(place)) ?? "", vertical);
    }

    /// <summary>Writes the horizontal axis, which counts days since 1970, as dates.</summary>
    public void DatesOnX(AxisWindow window) => Dates(window, vertical: false);

    /// <summary>Writes an axis that counts days since 1970 as dates, at its ticks and on hover.</summary>
    public void Dates(AxisWindow window, bool vertical)
    {
        const double PixelsAcross = 75, PixelsUp = 40, PixelsWithTime = 140;
        double room = vertical ? size.Height / PixelsUp : size.Width / PixelsAcross;
        Period period = Period.For(window, Math.Max(3, room));
        period = period.Days >= 1 || vertical ? period : Period.For(window, Math.Max(1.5, size.Width / PixelsWithTime));
        double[] ticks = [.. period.Edges(window).Where(window.Widened(0.03).Contains).Where(DateText.IsValid)];
        Action<string, object> set = vertical ? Y : X;
        set("tickvals", ticks.Length > 0 ? ticks : [window.Low]);
        set("ticktext", ticks.Length > 0 ? Array.ConvertAll(ticks, period.Label) : [DateText.OfDays(window.Low)]);

        // Plotly's own hover would tell the count of days.
        foreach (Trace line in figure.Traces.Where(trace => XId.Equals(trace.Get("xaxis")) && trace.Get("mode") is "lines"))
        {
            if (line.Get("x") is double?[] x && line.Get("y") is double?[] y && line.Get("hoverinfo") is null)
            {
                Hover(line, () => [.. x.Zip(y, (at, height) =>
                    at is null || height is null ? "" : ChartText.Escape(PointText(at.Value, height.Value)))]);
            }
        }

        // A curve passes between the days, but its hover need not tell the time.
        bool isWholeDays = double.IsInteger(window.Low) && double.IsInteger(window.High);
        Spell(days => DateText.OfDays(isWholeDays && window.Width > 3 ? Math.Floor(days) : days), vertical);
    }

    /// <summary>Makes the horizontal axis logarithmic, with ticks that are written out in full.</summary>
    public void LogarithmicX(AxisWindow window)
    {
        double[] ticks = window.LogGrid();
        X("type", "log");
        X("tickvals", ticks);
        X("ticktext", Array.ConvertAll(ticks, NumberText.Short));
    }

    public Trace Add(string type, string? name, double[] x, double[] y)
    {
        var trace = new Trace2D(type).With(
            ("x", x), ("y", y), ("xaxis", XId), ("yaxis", YId), ("name", ChartText.Escape(ChartText.Shorten(name ?? "", 36))),
            ("legendgroup", name), ("legendrank", figure.Traces.Count + 1),
            ("showlegend", figure.EntersLegend(name)), ("hoverlabel.namelength", -1));
        figure.Traces.Add(trace);
        return trace;
    }

    private void Spell(Func<double, string> text, bool vertical)
    {
        (vertical ? ref _yText : ref _xText) = text;
        _hovers.ForEach(hover => hover.Trace.With(("hovertext", hover.Texts())));
    }

    private void Rule(string xReference, string yReference, double[] ends, string dash)
    {
        if (ends.All(double.IsFinite))
        {
            figure.Shapes.Add(new Shape().With(
                ("type", "line"), ("name", GridRepair.PanelPart), ("layer", "below"),
                ("xref", xReference), ("yref", yReference),
                ("x0", ends[0]), ("x1", ends[1]), ("y0", ends[2]), ("y1", ends[3]),
                ("line.color", Palette.Ink), ("line.width", 1), ("line.dash", dash)));
        }
    }
}

using System.Text.Json.Nodes;
using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>
/// Changes a chart from C#, whether <see cref="Charts"/> or Plotly.NET made it. Each method returns a new chart and leaves
/// the old one as it was. Titles and names are plain text. Panels are counted from 1, row by row.
/// </summary>
public static class ChartStyle
{
    private const int SmallestSide = 200;
    private const double FillOpacity = 0.2;

    // The palette's first colors are those of the fits, and this is the first that the charts of one fit leave free.
    private const int FirstFreeColor = 3;

    /// <summary>Sets the line above the chart.</summary>
    public static GenericChart WithTitle(this GenericChart chart, string title)
    {
        ArgumentNullException.ThrowIfNull(title);
        var copy = new ChartCopy(chart);
        copy.Layout.With(("title.text", ChartText.Escape(title)));
        copy.Source?.With(("title", ChartText.Escape(title)));
        return copy.ToChart();
    }

    /// <summary>Changes the horizontal axis. What is left null stays as it is.</summary>
    /// <param name="chart">The chart.</param>
    /// <param name="title">The title of the axis.</param>
    /// <param name="min">Where the axis starts, in the units of the data, also if it is logarithmic.</param>
    /// <param name="max">Where it ends.</param>
    /// <param name="log">Whether it is logarithmic.</param>
    /// <param name="panel">The panel to change; all of them if null.</param>
    /// <exception cref="DisparityException">
    /// There is no such panel, or the axis cannot have these ends or this scale.
    /// </exception>
    public static GenericChart WithXAxis(
        this GenericChart chart, string? title = null, double? min = null, double? max = null,
        bool? log = null, int? panel = null) =>
        WithAxis(chart, axes => axes.X, title, min, max, log, panel);

    /// <summary>Changes the vertical axis. What is left null stays as it is.</summary>
    /// <inheritdoc cref="WithXAxis"/>
    public static GenericChart WithYAxis(
        this GenericChart chart, string? title = null, double? min = null, double? max = null,
        bool? log = null, int? panel = null) =>
        WithAxis(chart, axes => axes.Y, title, min, max, log, panel);

    /// <summary>Sets the size in pixels.</summary>
    /// <exception cref="DisparityException">A side is too small to hold the axes.</exception>
    public static GenericChart WithSize(this GenericChart chart, int width, int height)
    {
        if (Math.Min(width, height) < SmallestSide)
        {
            throw Refusal.Of(
                $"A chart of {width} by {height} pixels has no room for its axes. Give at least {SmallestSide}.");
        }

        var copy = new ChartCopy(chart);
        copy.Layout.With(("width", width), ("height", height));
        return copy.ToChart();
    }

    /// <summary>Colors one series in every panel, with its band or intervals.</summary>
    /// <param name="chart">The chart.</param>
    /// <param name="series">Its name in the legend, in any case.</param>
    /// <param name="color">A CSS color, such as <c>purple</c> or <c>#7b3294</c>.</param>
    /// <exception cref="DisparityException">The chart has no such series.</exception>
    public static GenericChart WithColor(this GenericChart chart, string series, string color)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(color);
        var copy = new ChartCopy(chart);
        List<Trace> chosen =
            copy.Traces.FindAll(trace => string.Equals(SeriesOf(trace), series, StringComparison.OrdinalIgnoreCase));
        if (chosen.Count == 0)
        {
            string names =
                string.Join(", ", copy.Traces.Select(SeriesOf).OfType<string>().Distinct().Select(name => $"'{name}'"));
            throw Refusal.Of(
                $"The chart has no series '{series}'. {(names == "" ? "None has a name" : "Choose from " + names)}.");
        }

        foreach (Trace trace in chosen)
        {
            bool isBand = trace.Get("fill") as string == "toself";
            trace.RemoveProperty("fillcolor");
            trace.With(("line.color", color), ("marker.color", color));
            trace.With(("fillcolor", isBand ? color : null), ("opacity", isBand ? FillOpacity : null));
        }

        return copy.ToChart();
    }

    /// <summary>
    /// Replaces the fonts, backgrounds and grid lines with a template's, such as <c>ChartTemplates.dark</c>.
    /// </summary>
    public static GenericChart WithTemplate(this GenericChart chart, Template template)
    {
        ArgumentNullException.ThrowIfNull(template);
        return chart.WithLayout("template", template);
    }

    /// <summary>Sets any attribute of Plotly's layout.</summary>
    /// <param name="chart">The chart.</param>
    /// <param name="attribute">Its name in Plotly's reference, with dots, such as <c>legend.orientation</c>.</param>
    /// <param name="value">A number, string, Boolean, array or Plotly.NET object. Plotly reads tags in a string.</param>
    public static GenericChart WithLayout(this GenericChart chart, string attribute, object value)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(attribute);
        ArgumentNullException.ThrowIfNull(value);
        var copy = new ChartCopy(chart);
        copy.Layout.With((attribute, value));
        return copy.ToChart();
    }

    /// <summary>Adds a line through some points, and widens the axes to show it.</summary>
    /// <param name="chart">The chart.</param>
    /// <param name="name">Its name in the legend.</param>
    /// <param name="x">The points' horizontal coordinates.</param>
    /// <param name="y">Their vertical coordinates. NaN leaves a gap.</param>
    /// <param name="panel">The panel to draw in.</param>
    /// <exception cref="DisparityException">There is no such panel, or the coordinates differ in number.</exception>
    public static GenericChart WithLine(
        this GenericChart chart, string name, IEnumerable<double> x, IEnumerable<double> y, int panel = 1)
    {
        ArgumentNullException.ThrowIfNull(name);
        double[] across = [.. x];
        double[] up = [.. y];
        if (across.Length != up.Length)
        {
            throw Refusal.Of(
                $"The line '{name}' has {across.Length} values of x and {up.Length} of y. Give as many of each.");
        }

        Trace line =
            new Trace2D("scatter").With(("mode", "lines"), ("name", ChartText.Escape(name)), ("x", across), ("y", up));
        return chart.WithTraces(GenericChart.ofTraceObject(false, line), panel);
    }

    /// <summary>
    /// Adds the traces of another chart, and widens the axes to show them. The layout stays this chart's.
    /// </summary>
    /// <param name="chart">The chart.</param>
    /// <param name="other">A chart with one pair of axes, such as one from Plotly.NET's <c>Chart.Point</c>.</param>
    /// <param name="panel">The panel to draw in.</param>
    /// <exception cref="DisparityException">There is no such panel, or the other chart has several.</exception>
    public static GenericChart WithTraces(this GenericChart chart, GenericChart other, int panel = 1)
    {
        var copy = new ChartCopy(chart);
        var added = new ChartCopy(other);
        if (added.Panels.Length > 1)
        {
            throw Refusal.Of(
                $"The chart to add has {added.Panels.Length} panels. Name one covariate or term when you make it.");
        }

        var (x, y) = copy.Choose(panel)[0];
        JsonNode?[] values = JsonNode.Parse(GenericChart.toFigureJson(other)).Items("data");
        new AxisEditor(copy, x).MakeRoomFor([.. values.SelectMany(trace => trace.Numbers("x"))]);
        new AxisEditor(copy, y).MakeRoomFor([.. values.SelectMany(trace => trace.Numbers("y"))]);
        foreach (Trace trace in added.Traces)
        {
            if (trace.Get("line.color") is null && trace.Get("marker.color") is null)
            {
                string color = Palette.Series(FirstFreeColor + copy.Traces.Count(old => old.Get("legendrank") is null));
                trace.With(("line.color", color), ("marker.color", color));
            }

            trace.RemoveProperty("meta");
            copy.Traces.Add(
                trace.With(("xaxis", x), ("yaxis", y), ("showlegend", trace.Get("name") is null ? false : null)));
        }

        copy.AddWarnings(added.Warnings);
        copy.Layout.With(("showlegend", added.Traces.Exists(trace => SeriesOf(trace) is not null) ? true : null));
        return copy.ToChart();
    }

    private static string? SeriesOf(Trace trace) =>
        trace.Get("legendgroup") as string
            ?? (trace.Get("name") is string { Length: > 0 } name ? ChartText.ToPlain(name) : null);

    private static GenericChart WithAxis(
        GenericChart chart, Func<(string X, string Y), string> side,
        string? title, double? min, double? max, bool? log, int? panel)
    {
        var copy = new ChartCopy(chart);
        AxisEditor[] axes = [.. copy.Choose(panel).Select(side).Distinct().Select(id => new AxisEditor(copy, id))];
        bool anyHasTitle = axes.Any(axis => axis.HasTitle);
        foreach (AxisEditor axis in axes)
        {
            axis.SetScale(min, max, log);

            // Panels that share their neighbor's title go on sharing it.
            if (title is not null && (axis.HasTitle || !anyHasTitle))
            {
                axis.SetTitle(title);
            }
        }

        return copy.ToChart();
    }
}

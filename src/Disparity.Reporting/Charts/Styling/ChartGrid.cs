using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace Disparity.Reporting;

/// <summary>Makes one figure of the panels of several charts, with their cutoff lines, captions and warnings.</summary>
internal static class ChartGrid
{
    private static readonly string[] Placement = ["domain", "anchor", "title"];

    public static GenericChart Draw(IEnumerable<GenericChart> charts, int? columns, string? title)
    {
        ArgumentNullException.ThrowIfNull(charts);
        ChartCopy[] copies = [.. charts.Select(chart => new ChartCopy(chart))];
        Check(copies, columns);
        int panels = copies.Sum(chart => chart.Panels.Length);
        var figure = new Figure(title ?? "", panels, columns);
        foreach (ChartCopy chart in copies)
        {
            foreach (var (axes, traces) in chart.Panels.Select(axes => (axes, TracesOn(chart, axes))).ToList())
            {
                AddPanel(figure, chart, axes, traces);
            }

            figure.Warn(chart.Warnings).Caption(chart.Layout.Get("meta.caption") as string ?? "");
        }

        figure.Layout.With(("barmode", BarModes(copies).FirstOrDefault()));
        return figure.ToChart();
    }

    private static void Check(ChartCopy[] charts, int? columns)
    {
        string? problem =
            charts.Length == 0 ? "A grid needs a chart. Give at least one."
            : columns < 1 ? "A grid needs a column. Give 1 or more, or leave the number out."
            : charts.Any(chart => chart.Layout.Get("sliders") is not null)
                ? "A chart with a slider cannot be part of a grid. Show it by itself."
            : charts.Any(chart => !chart.Traces.TrueForAll(trace => trace is Trace2D))
                ? "A grid takes charts with an x and a y axis. For other kinds, use Plotly.NET's Chart.Grid."
            : BarModes(charts).Count() > 1
                ? "The charts arrange their bars in different ways, and Plotly allows one way in a figure. Show them apart."
            : null;
        if (problem is not null)
        {
            throw new DisparityException(problem);
        }
    }

    private static IEnumerable<string> BarModes(ChartCopy[] charts) => charts
        .Where(chart => chart.Traces.Where(trace => trace.type is "bar" or "histogram").CountBy(ChartCopy.PanelOf)
            .Any(n => n.Value > 1))
        .Select(chart => chart.Layout.Get("barmode") as string ?? "group")
        .Distinct();

    private static List<Trace> TracesOn(ChartCopy chart, (string X, string Y) axes) =>
        chart.Traces.FindAll(trace => ChartCopy.PanelOf(trace) == axes);

    private static void AddPanel(Figure figure, ChartCopy chart, (string X, string Y) axes, List<Trace> traces)
    {
        string Text(string attribute) => ChartText.ToPlain(chart.Layout.Get(attribute) as string ?? "");
        string AxisTitle(string id) => Text(FigureJson.AxisName(id) + ".title.text");

        // A panel without a title on its vertical axis shares that of the one before it.
        string yTitle = chart.Panels.TakeWhile(panel => panel != axes).Append(axes)
            .Select(panel => AxisTitle(panel.Y)).LastOrDefault(text => text != "", "");
        object? heading = (chart.Layout.Get("annotations") as Annotation[])
            ?.FirstOrDefault(note => note.Get("xref") as string == axes.X + " domain")?.Get("text");
        Panel panel = figure.AddPanel(
            AxisTitle(axes.X), yTitle, heading is string own ? ChartText.ToPlain(own) : Text("title.text"));
        CopyAxis(chart, axes.X, panel.X);
        CopyAxis(chart, axes.Y, panel.Y);
        foreach (Trace trace in traces)
        {
            bool isListed = trace.Get("showlegend") is not false && figure.EntersLegend(trace.Get("name") as string);
            trace.RemoveProperty("meta");
            figure.Traces.Add(trace.With(
                ("xaxis", panel.XId), ("yaxis", panel.YId), ("showlegend", isListed),
                ("legendrank", figure.Traces.Count + 1), ("showscale", trace.type == "heatmap" ? false : null)));
        }

        foreach (Shape shape in chart.Layout.Get("shapes") as Shape[] ?? [])
        {
            if (Moved(shape.Get("xref") ?? "x", axes.X, panel.XId) is { } x
                && Moved(shape.Get("yref") ?? "y", axes.Y, panel.YId) is { } y)
            {
                figure.Shapes.Add(ChartCopy.Copy(shape).With(("xref", x), ("yref", y)));
            }
        }
    }

    private static void CopyAxis(ChartCopy chart, string id, Action<string, object> set)
    {
        var axis = chart.Layout.Get(FigureJson.AxisName(id)) as DynamicObj.DynamicObj;
        foreach (var (name, value) in axis?.GetProperties(includeInstanceProperties: false) ?? [])
        {
            if (!Placement.Contains(name))
            {
                set(name, value);
            }
        }
    }

    /// <summary>A reference such as "x2 domain" for the new axis; null if it is to another panel's.</summary>
    private static string? Moved(object reference, string from, string to) =>
        reference as string == from ? to
        : reference as string == from + " domain" || reference is "paper" ? to + " domain"
        : null;
}

using Microsoft.FSharp.Collections;
using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace Disparity.Reporting;

/// <summary>Builds a chart of one or more panels in the one style. Every string that it is given is plain text.</summary>
internal sealed class Figure
{
    // The usual width of the plotting area with the legend below or beside it, and the margins above and below it.
    private const double WideArea = 760, NarrowArea = 620;
    private const int TopMargin = 56, BottomMargin = 52, LegendRow = 34;

    private readonly HashSet<string> _inLegend = [];
    private readonly List<string> _captions = [];
    private readonly List<string> _warnings = [];
    private readonly int _rows, _columns, _height;
    private int _panels;
    private string? _lastYTitle;

    /// <summary>Starts a figure whose panels fill a grid row by row.</summary>
    /// <param name="title">The line above the chart.</param>
    /// <param name="panels">How many panels will be added.</param>
    /// <param name="columns">The most panels side by side; by default three, or two if there are four.</param>
    /// <param name="rowHeight">The pixels for each row of panels, with its axis.</param>
    public Figure(string title, int panels = 1, int? columns = null, int? rowHeight = null)
    {
        _columns = Math.Clamp(columns ?? (panels is 2 or 4 ? 2 : 3), 1, Math.Max(panels, 1));
        _rows = Math.Max((panels + _columns - 1) / _columns, 1);
        _height = 30 + _rows * (rowHeight ?? (panels == 1 ? 400 : _rows == 1 ? 330 : 280));
        Layout = new Layout().With(
            ("title.text", ChartText.Escape(ChartText.Shorten(title, 90))),
            ("title.font.size", 15), ("title.x", 0.01), ("title.xanchor", "left"),
            ("title.y", 1), ("title.yanchor", "top"), ("title.pad.t", 12), ("height", _height), ("autosize", true),
            ("template", HouseStyle.Create()), ("hovermode", "closest"), ("barmode", "overlay"),
            ("margin.l", 60), ("margin.r", 20), ("margin.t", TopMargin), ("margin.b", BottomMargin), ("legend.tracegroupgap", 0),
            ("modebar.bgcolor", Palette.Clear), ("modebar.color", Palette.Data), ("modebar.activecolor", Palette.Robust),
            ("meta.followsTheme", true), ("meta.ink", Palette.Ink));
    }

    public Layout Layout { get; }

    public List<Trace> Traces { get; } = [];

    public List<Shape> Shapes { get; } = [];

    public List<Annotation> Annotations { get; } = [];

    public Panel AddPanel(string xTitle, string yTitle, string? heading = null, int gap = 82)
    {
        int row = _panels / _columns, column = _panels++ % _columns;
        (double areaWidth, double areaHeight) = (_columns > 1 ? WideArea : NarrowArea, _height - TopMargin - BottomMargin);
        double across = gap / areaWidth, down = 84 / areaHeight;
        double width = (1 + across) / _columns, height = (1 + down) / _rows;
        var panel = new Panel(this, _panels, ((width - across) * areaWidth, (height - down) * areaHeight));
        Axis(panel.XAxis, xTitle, panel.YId, column * width, (column + 1) * width - across);

        // A title that repeats its left neighbor's would only crowd the gap between them.
        string shownTitle = column > 0 && yTitle == _lastYTitle ? "" : yTitle;
        _lastYTitle = yTitle;
        Axis(panel.YAxis, shownTitle, panel.XId, 1 - (row + 1) * height + down, 1 - row * height);
        if (heading is not null)
        {
            Annotations.Add(new Annotation().With(
                ("text", ChartText.Escape(ChartText.Shorten(heading, 80 / _columns))), ("showarrow", false), ("font.size", 13),
                ("xref", panel.XId + " domain"), ("x", 0.5), ("xanchor", "center"), ("name", GridRepair.PanelPart),
                ("yref", panel.YId + " domain"), ("y", 1), ("yanchor", "bottom")));
        }

        return panel;
    }

    /// <summary>Adds a sentence to the small print that reports show under the chart. An empty one adds nothing.</summary>
    public Figure Caption(string sentence)
    {
        _captions.Add(sentence);
        return this;
    }

    public Figure Warn(IEnumerable<FitWarning> warnings) => Warn(warnings.Select(warning => warning.Message));

    public Figure Warn(IEnumerable<string> warnings)
    {
        _warnings.AddRange(warnings);
        return this;
    }

    /// <summary>Whether a name is new to the legend, which lists each only once however many panels use it.</summary>
    public bool EntersLegend(string? name) => name is not null && _inLegend.Add(name);

    public GenericChart ToChart()
    {
        string[] warnings = [.. _warnings.Distinct()];
        Annotation[] flag = warnings.Length == 0 ? [] :
        [
            // Reports print the warnings in full; this flag stays with the chart wherever else it goes.
            new Annotation().With(
                ("text", "⚠ " + NumberText.Count(warnings.Length, "warning")),
                ("hovertext", string.Join("<br>", warnings.Select(ChartText.Wrap))),
                ("font.color", Palette.Outlier), ("showarrow", false), ("xref", "paper"), ("x", 1), ("xanchor", "right"),
                ("yref", "paper"), ("y", 1), ("yanchor", "bottom"), ("yshift", 16), ("name", GridRepair.PanelPart)),
        ];
        Layout.With(
            ("annotations", Annotations.Concat(flag).ToArray()), ("shapes", Shapes.ToArray()), ("showlegend", _inLegend.Count > 1),
            ("meta.warnings", warnings), ("meta.caption", string.Join(' ', _captions.Where(sentence => sentence.Length > 0).Distinct())));
        if (_columns > 1 && _inLegend.Count > 1)
        {
            // Panels side by side need the width more than the height.
            Layout.With(
                ("height", _height + LegendRow), ("margin.b", BottomMargin + LegendRow), ("legend.orientation", "h"), ("legend.x", 0.5),
                ("legend.xanchor", "center"),
                ("legend.y", -BottomMargin / (double)(_height - TopMargin - BottomMargin)), ("legend.yanchor", "top"));
        }

        Traces.FirstOrDefault()?.With((GridRepair.Source, new DynamicObj.DynamicObj().With(
            ("title", Layout.Get("title.text")), ("caption", Layout.Get("meta.caption")), ("warnings", warnings),
            ("height", Layout.Get("height")), ("panels", _panels), ("rules", _panels == 1 ? Shapes.ToArray() : null))));
        var config = new Config()
            .With(("responsive", true), ("displaylogo", false), ("modeBarButtonsToRemove", (string[])["select2d", "lasso2d"]));
        GenericChart chart = GenericChart.ofTraceObjects(false, ListModule.OfSeq(Traces));
        return GenericChart.setConfig(config, GenericChart.setLayout(Layout, chart));
    }

    private void Axis(string axis, string title, string anchor, double from, double to)
    {
        Layout.With(
            (axis + ".title.text", ChartText.Escape(ChartText.Shorten(title, _columns == 1 ? 60 : 36))),
            (axis + ".title.font.size", 13), (axis + ".title.standoff", 8), (axis + ".automargin", true),
            (axis + ".exponentformat", "e"), (axis + ".minexponent", 6));

        // A lone panel names no place, so that Plotly.NET's Chart.Grid can give it one.
        if (_rows * _columns > 1)
        {
            Layout.With((axis + ".anchor", anchor), (axis + ".domain", new[] { Math.Max(from, 0), Math.Min(to, 1) }));
        }
    }
}

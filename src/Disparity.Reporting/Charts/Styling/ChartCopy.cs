using Microsoft.FSharp.Collections;
using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace Disparity.Reporting;

/// <summary>A chart's traces and layout, copied so that changing them leaves the chart as it was.</summary>
internal sealed class ChartCopy
{
    private readonly GenericChart _original;

    public ChartCopy(GenericChart chart)
    {
        ArgumentNullException.ThrowIfNull(chart);
        _original = chart;
        Traces = [.. GenericChart.getTraces(chart).Select(Copy)];
        Layout = Copy(GenericChart.getLayout(chart));
    }

    public List<Trace> Traces { get; }

    public Layout Layout { get; }

    /// <summary>The pairs of axes that have traces, such as x2 and y2, in the order of their numbers.</summary>
    public (string X, string Y)[] Panels =>
        [.. Traces.Select(PanelOf).Distinct().OrderBy(Length).ThenBy(panel => panel.X + panel.Y, StringComparer.Ordinal)];

    public string[] Warnings => Layout.Get("meta.warnings") as string[] ?? [];

    /// <summary>What <see cref="GridRepair"/> would know of this chart, if it is one of ours and not yet a grid.</summary>
    public DynamicObj.DynamicObj? Source =>
        Layout.Get("grid") is null ? Traces.FirstOrDefault()?.Get(GridRepair.Source) as DynamicObj.DynamicObj : null;

    public static (string X, string Y) PanelOf(Trace trace) =>
        (trace.Get("xaxis") as string ?? "x", trace.Get("yaxis") as string ?? "y");

    /// <summary>The panel with this number, counted from 1; all of them if it is null.</summary>
    public (string X, string Y)[] Choose(int? panel) => panel switch
    {
        null => Panels,
        int number when number >= 1 && number <= Panels.Length => [Panels[number - 1]],
        _ => throw Refusal.Of($"The chart has no panel {panel}. Give a number from 1 to {Panels.Length}."),
    };

    public void AddWarnings(string[] warnings)
    {
        string[] all = [.. Warnings.Union(warnings)];
        Layout.With(("meta.warnings", all));
        Source?.With(("warnings", all));
    }

    public GenericChart ToChart()
    {
        GenericChart chart = GenericChart.setLayout(Layout, GenericChart.ofTraceObjects(false, ListModule.OfSeq(Traces)));
        chart = GenericChart.setDisplayOptions(GenericChart.getDisplayOptions(_original), chart);
        return GenericChart.setConfig(GenericChart.getConfig(_original), chart);
    }

    /// <summary>Keeps each part's type, since Plotly.NET's styling functions only merge into their own types.</summary>
    public static T Copy<T>(T source)
        where T : DynamicObj.DynamicObj
    {
        var copy = (T)Activator.CreateInstance(source.GetType(), source is Trace trace ? [trace.type] : null)!;
        foreach (var (name, value) in source.GetProperties(includeInstanceProperties: false))
        {
            copy.SetProperty(name, value switch
            {
                DynamicObj.DynamicObj part => Copy(part),
                IEnumerable<Shape> shapes => shapes.Select(Copy).ToArray(),
                IEnumerable<Annotation> annotations => annotations.Select(Copy).ToArray(),
                _ => value,
            });
        }

        return copy;
    }

    private static int Length((string X, string Y) panel) => panel.X.Length + panel.Y.Length;
}

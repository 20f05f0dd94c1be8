using Plotly.NET;
using Plotly.NET.LayoutObjects;
using Plotly.NET.TraceObjects;

namespace Disparity.Reporting;

/// <summary>Sets and reads Plotly attributes by their dotted names, such as <c>marker.color</c>.</summary>
internal static class Props
{
    /// <summary>Null values are skipped, and numbers that are not finite become gaps.</summary>
    public static T With<T>(this T target, params ReadOnlySpan<(string Path, object? Value)> attributes)
        where T : DynamicObj.DynamicObj
    {
        foreach (var (path, value) in attributes)
        {
            if (value is not null)
            {
                string[] names = path.Split('.');
                names[..^1].Aggregate<string, DynamicObj.DynamicObj>(target, Child)
                    .SetProperty(names[^1], value is double[] numbers ? WithGaps(numbers) : value);
            }
        }

        return target;
    }

    public static object? Get(this DynamicObj.DynamicObj target, string path) =>
        path.Split('.').Aggregate<string, object?>(
            target, (parent, name) => (parent as DynamicObj.DynamicObj)?.TryGetPropertyValue(name)?.Value);

    public static double?[] WithGaps(double[] numbers) =>
        Array.ConvertAll(numbers, number => double.IsFinite(number) ? number : (double?)null);

    // Plotly.NET's styling functions only merge into parts that have its own types.
    private static DynamicObj.DynamicObj Child(DynamicObj.DynamicObj parent, string name)
    {
        if (parent.TryGetPropertyValue(name)?.Value is DynamicObj.DynamicObj existing)
        {
            return existing;
        }

        DynamicObj.DynamicObj child = name switch
        {
            "marker" => new Marker(),
            "line" => new Line(),
            "title" => new Title(),
            "font" => new Font(),
            "legend" => new Legend(),
            "margin" => new Margin(),
            "colorbar" => new ColorBar(),
            ['x' or 'y', 'a', 'x', 'i', 's', ..] => new LinearAxis(),
            _ => new DynamicObj.DynamicObj(),
        };
        parent.SetProperty(name, child);
        return child;
    }
}

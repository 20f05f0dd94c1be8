using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Disparity.Reporting;

/// <summary>
/// Gives a still picture its hover, slider and legend without plotly.js. VS Code runs the scripts of only those outputs
/// that have been on screen, so a chart cannot count on any output but its own.
/// </summary>
internal static partial class LightChart
{
    private const string DataOpening = "<span hidden data-disparity-light=\"";
    private const string ScriptOpening = "<script data-disparity-light>";

    /// <summary>
    /// Hands every waiting chart to plotly.js if that is running, and otherwise brings its picture alive.
    /// </summary>
    public static string Script { get; } = $"{ScriptOpening}{Indentation().Replace(Asset.Read("light.js"), "")}</script>";

    /// <summary>What the script needs, to stand inside the chart's element: a frame for each stop of the slider.</summary>
    public static string Data(JsonNode figure, StillPicture shown)
    {
        StillPicture?[] stops = [.. figure.Items("layout.sliders").Take(1)
            .SelectMany(slider => slider.Items("steps"))
            .Select(step => After(figure, step) is { } changed ? StillPicture.Of(changed) : null)];
        bool slides = stops.Length > 0 && !stops.Contains(null);
        var frames = new JsonArray([.. (slides ? stops : [shown]).Select(picture => Frame(picture!, withSvg: slides))]);
        using var json = new MemoryStream(Encoding.UTF8.GetBytes(frames.ToJsonString()));
        return $"{DataOpening}{Packed.Base64(json)}\"></span>";
    }

    /// <summary>A page that carries plotly.js has no use for either part.</summary>
    public static string RemoveFrom(string html) => Parts().Replace(html, "");

    private static JsonObject Frame(StillPicture picture, bool withSvg) => new()
    {
        ["svg"] = withSvg ? picture.ToSvg() : null,
        ["targets"] = new JsonArray([.. picture.Traces.SelectMany(
            trace => trace.Targets.Select(target => Integers([target.X, target.Y, trace.Index, target.Point])))]),
        ["legend"] = new JsonArray([.. picture.Legend.Select(entry => Integers([.. entry.Box, entry.Trace.Index]))]),
    };

    private static JsonArray Integers(double[] values) =>
        new([.. values.Select(value => (JsonNode)(int)Math.Round(value))]);

    /// <summary>
    /// The figure after a slider's step; null if the step does more than show traces and change the layout.
    /// </summary>
    private static JsonNode? After(JsonNode figure, JsonNode? step)
    {
        JsonNode?[] arguments = step.Items("args");
        if (step.Text("method") is not ("update" or "restyle") || arguments is not [JsonObject { Count: 1 }, ..]
            || arguments[0].Items("visible") is not [_, ..] visible)
        {
            return null;
        }

        JsonNode changed = figure.DeepClone();
        foreach (var (index, trace) in changed.Items("data").Index())
        {
            trace.Set("visible", visible[index % visible.Length]?.DeepClone());
        }

        foreach (var (path, value) in arguments.ElementAtOrDefault(1) as JsonObject ?? [])
        {
            changed.Set("layout." + path, value?.DeepClone());
        }

        return changed;
    }

    [GeneratedRegex(@"^ *(//.*\r?\n)?", RegexOptions.Multiline)]
    private static partial Regex Indentation();

    [GeneratedRegex(DataOpening + "[^\"]*\"></span>|" + ScriptOpening + ".*?</script>", RegexOptions.Singleline)]
    private static partial Regex Parts();
}

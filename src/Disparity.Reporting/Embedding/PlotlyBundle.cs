using System.Text.RegularExpressions;

namespace Disparity.Reporting;

/// <summary>
/// The script that turns every still picture on a page into an interactive chart, whether it comes before or after them.
/// It holds Plotly.NET's copy of plotly.js, compressed, and a second copy on the same page does nothing.
/// </summary>
internal static partial class PlotlyBundle
{
    private const string Opening = "<script data-disparity-bundle>";
    private static readonly Lazy<string> Script = new(Build);

    public static string Html => Script.Value;

    public static bool IsNeededBy(string html) => html.Contains(EmbeddedChart.Opening, StringComparison.Ordinal);

    /// <summary>Takes out the scripts that a page does not need if it ends with <see cref="Html"/>.</summary>
    public static string RemoveFrom(string html) => LightChart.RemoveFrom(Copy().Replace(html, ""));

    private static string Build()
    {
        var assembly = typeof(Plotly.NET.GenericChart).Assembly;
        string name = assembly.GetManifestResourceNames().Single(resource => PlotlyResource().IsMatch(resource));
        using Stream source = assembly.GetManifestResourceStream(name)!;
        using var included = new StreamReader(assembly.GetManifestResourceStream(name + ".LICENSE.txt")!);

        // The licenses ask that every copy carry them, and a saved page is a copy.
        string notices = $"/*!\n{Asset.Read("plotly-license.txt")}*/\n{included.ReadToEnd()}\n";
        return $"{Opening}{notices}{Asset.Read("charts.js").Replace("PACKED_PLOTLY", Packed.Base64(source))}</script>";
    }

    [GeneratedRegex(@"\.plotly-[\d.]+\.min\.js$")]
    private static partial Regex PlotlyResource();

    [GeneratedRegex(Opening + ".*?</script>", RegexOptions.Singleline)]
    private static partial Regex Copy();
}

using System.IO.Compression;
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

    public static string RemoveFrom(string html) => Copy().Replace(html, "");

    private static string Build()
    {
        var assembly = typeof(Plotly.NET.GenericChart).Assembly;
        string name = assembly.GetManifestResourceNames().Single(resource => PlotlyResource().IsMatch(resource));
        using var packed = new MemoryStream();
        using (Stream source = assembly.GetManifestResourceStream(name)!)
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            source.CopyTo(gzip);
        }

        return $"{Opening}{Asset.Read("charts.js").Replace("PACKED_PLOTLY", Convert.ToBase64String(packed.ToArray()))}</script>";
    }

    [GeneratedRegex(@"\.plotly-[\d.]+\.min\.js$")]
    private static partial Regex PlotlyResource();

    [GeneratedRegex(Opening + ".*?</script>", RegexOptions.Singleline)]
    private static partial Regex Copy();
}

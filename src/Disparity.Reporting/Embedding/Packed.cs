using System.IO.Compression;

namespace Disparity.Reporting;

/// <summary>Compresses what a page carries, in the form that a browser's <c>DecompressionStream</c> reads.</summary>
internal static class Packed
{
    public static string Base64(Stream source)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            source.CopyTo(gzip);
        }

        return Convert.ToBase64String(packed.ToArray());
    }
}

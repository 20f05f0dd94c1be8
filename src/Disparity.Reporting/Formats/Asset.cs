namespace Disparity.Reporting;

/// <summary>The style sheets and scripts embedded from the Assets folder.</summary>
internal static class Asset
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Asset).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}

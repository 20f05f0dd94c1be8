using System.Runtime.InteropServices;

namespace Disparity.Benchmarks;

/// <summary>The versions and the hardware behind a measurement.</summary>
internal static class Machine
{
    private const string LinuxProcessors = "/proc/cpuinfo";

    public static string Describe(Scratch scratch)
    {
        var version = typeof(Regression).Assembly.GetName().Version.ToString(3);
        var peer = scratch.HasUsedR ? $", {scratch.VersionsOfR()}" : "";
        return $"with Disparity {version}, {RuntimeInformation.FrameworkDescription}{peer}, "
            + $"on {Environment.ProcessorCount} cores ({Processor()}) under {RuntimeInformation.OSDescription}";
    }

    private static string Processor()
    {
        var lines = File.Exists(LinuxProcessors) ? File.ReadAllLines(LinuxProcessors) : [];
        var model = Array.Find(lines, line => line.StartsWith("model name", StringComparison.Ordinal));
        return model?.Split(':', 2)[1].Trim() ?? $"{RuntimeInformation.ProcessArchitecture}";
    }
}

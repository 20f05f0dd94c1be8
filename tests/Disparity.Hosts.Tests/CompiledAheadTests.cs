using System.Reflection.PortableExecutable;

namespace Disparity.Hosts.Tests;

/// <summary>The build's folder holds code for this machine, which must change no result.</summary>
public sealed class CompiledAheadTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("chick-weight", "weight ~ Time * Diet", "gaussian")]
    [InlineData("epilepsy", "Ysum ~ Age + Base + Trt", "poisson")]
    public async Task Compiled_and_portable_code_print_the_same_digits(string data, string formula, string family)
    {
        bool isCompiled = IsCompiled(File.OpenRead(Path.Combine(Path.GetDirectoryName(Checkout.Tool), "Disparity.dll")));
        Assert.SkipUnless(
            isCompiled || Environment.GetEnvironmentVariable("CI") == "true", "This build compiles nothing ahead.");
        string[] arguments = ["fit", data, formula, "--family", family, "--bootstrap", "50", "--format", "json"];
        string portableTool = Path.Combine(AppContext.BaseDirectory, "Disparity.Cli.dll");

        var compiled = await _scratch.DisparityAsync(arguments);
        var portable = await _scratch.RunAsync("dotnet", [portableTool, .. arguments]);

        Assert.True(isCompiled);
        Assert.False(IsCompiled(File.OpenRead(Path.Combine(AppContext.BaseDirectory, "Disparity.dll"))));
        Assert.Equal(portable.AssertSuccess().Output, compiled.AssertSuccess().Output);
    }

    private static bool IsCompiled(Stream assembly)
    {
        using var image = new PEReader(assembly);
        return image.PEHeaders.CorHeader.ManagedNativeHeaderDirectory.Size > 0;
    }
}

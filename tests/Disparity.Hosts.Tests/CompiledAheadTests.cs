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

    [Fact]
    public async Task A_failed_compile_leaves_the_new_portable_assembly_and_a_warning()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("The stand-in for the compiler is a shell script.");
            return;
        }

        const string Compiler = "microsoft.netcore.app.crossgen2.test/1/tools/crossgen2";
        _scratch.Write(Compiler, "#!/bin/sh\n! grep -q bad \"$1\" && printf 'compiled %s' \"$(cat \"$1\")\" > \"$4\"\n");
        File.SetUnixFileMode(_scratch.PathOf(Compiler), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        _scratch.Write("build.proj", $"""
            <Project DefaultTargets="_CopyFilesMarkedCopyLocal">
              <PropertyGroup>
                <CompileAhead>true</CompileAhead>
                <NETCoreSdkRuntimeIdentifier>test</NETCoreSdkRuntimeIdentifier>
                <BundledNETCoreAppPackageVersion>1</BundledNETCoreAppPackageVersion>
                <NuGetPackageRoot>$(MSBuildProjectDirectory)</NuGetPackageRoot>
                <IntermediateOutputPath>obj</IntermediateOutputPath>
              </PropertyGroup>
              <ItemGroup><ReferenceCopyLocalPaths Include="Disparity.dll;Disparity.Data.dll" /></ItemGroup>
              <Import Project="{Checkout.PathOf("src/Disparity.Cli/CompileAhead.targets")}" />
              <Target Name="_CopyFilesMarkedCopyLocal">
                <Copy SourceFiles="@(ReferenceCopyLocalPaths)" DestinationFolder="bin" />
              </Target>
            </Project>
            """);
        _scratch.Write("obj/ahead/Disparity.dll", "compiled old");
        _scratch.Write("Disparity.dll", "new and bad");
        _scratch.Write("Disparity.Data.dll", "new");

        var build = (await _scratch.RunAsync("dotnet", "msbuild", "build.proj")).AssertSuccess();

        Assert.Equal("new and bad", _scratch.Read("bin/Disparity.dll"));
        Assert.Equal("compiled new", _scratch.Read("bin/Disparity.Data.dll"));
        Assert.Contains("warning MSB3073", build.Output);
    }

    private static bool IsCompiled(Stream assembly)
    {
        using var image = new PEReader(assembly);
        return image.PEHeaders.CorHeader.ManagedNativeHeaderDirectory.Size > 0;
    }
}

using System.Diagnostics;

namespace Disparity.Hosts.Tests;

/// <summary>A folder outside the checkout, in which programs run.</summary>
internal sealed class Scratch : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public string Folder { get; } = Directory.CreateTempSubdirectory("disparity-").FullName;

    public Dictionary<string, string> Variables { get; } = new()
    {
        ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
        ["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1",
        // A build node that outlived its command would hold the output open.
        ["MSBUILDDISABLENODEREUSE"] = "1",
    };

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public void Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllText(PathOf(name), text);
    }

    public void Copy(string source, string name)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.Copy(source, PathOf(name), overwrite: true);
    }

    /// <summary>Runs the command line that was built with the tests.</summary>
    public Task<Outcome> DisparityAsync(params string[] arguments) => RunAsync("dotnet", [Checkout.Tool, .. arguments]);

    public async Task<Outcome> RunAsync(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in Variables)
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start);
        using var timeout = new CancellationTokenSource(Patience);
        using var stop = timeout.Token.Register(() => process.Kill(entireProcessTree: true));
        process.StandardInput.Close();
        var (output, error) = (process.StandardOutput.ReadToEndAsync(timeout.Token), process.StandardError.ReadToEndAsync(timeout.Token));
        await process.WaitForExitAsync();
        return new(process.ExitCode, await output, await error);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    public sealed record Outcome(int ExitCode, string Output, string Error)
    {
        public Outcome AssertSuccess()
        {
            Assert.True(ExitCode == 0, $"Exit code {ExitCode}\n{Output}\n{Error}");
            return this;
        }
    }
}

using Disparity.Cli;
using Disparity.Interactive.Tests;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;

[assembly: AssemblyFixture(typeof(Session))]

namespace Disparity.Interactive.Tests;

/// <summary>One kernel for all tests, which therefore share a collection. It starts with <c>soil</c> and a fit <c>ols</c>.</summary>
public sealed class Session : IAsyncLifetime
{
    public const string Collection = "Kernel";
    public const string Formula = "plant ~ inorg + organic";

    private readonly EmbeddedKernel _kernel = new();

    public CompositeKernel Root => _kernel.Root;

    public async ValueTask InitializeAsync() =>
        await RunAsync($"#!data phosphorus --name soil\n#!fit soil \"{Formula}\" --method ml --name ols");

    public ValueTask DisposeAsync()
    {
        _kernel.Dispose();
        return ValueTask.CompletedTask;
    }

    /// <summary>Runs a cell that must succeed, and returns its displays, updates included.</summary>
    public async Task<DisplayEvent[]> RunAsync(string code)
    {
        KernelCommandResult result = await Root.SendAsync(new SubmitCode(code));
        Assert.Empty(result.Events.OfType<CommandFailed>().Select(failure => failure.Message));
        return [.. result.Events.OfType<DisplayEvent>()];
    }

    public async Task<string> ShowAsync(string code, string mediaType = "text/plain") => As((await RunAsync(code))[^1], mediaType);

    /// <summary>Runs a cell that must fail, and returns the message.</summary>
    public async Task<string> FailAsync(string code) =>
        Assert.Single((await Root.SendAsync(new SubmitCode(code))).Events.OfType<CommandFailed>()).Message;

    public T Get<T>(string name) => ((CSharpKernel)Root.FindKernelByName("csharp")).TryGetValue(name, out T value) ? value : default;

    public static string As(DisplayEvent display, string mediaType) => display.FormattedValues.Single(value => value.MimeType == mediaType).Value;
}

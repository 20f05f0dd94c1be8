using Disparity.Interactive;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.PackageManagement;

namespace Disparity.Cli;

/// <summary>A .NET Interactive kernel in this process, with this build of the extension already loaded.</summary>
internal sealed class EmbeddedKernel : IDisposable
{
    // What the package would bring. Restoring another copy of any of these would only take time: the loaded one wins.
    private static readonly string[] BuiltInPackages =
    [
        "Disparity", "Disparity.Data", "Disparity.Reporting", "Disparity.Studies", "Disparity.Interactive",
        "Microsoft.Data.Analysis", "Microsoft.ML.DataView", "MathNet.Numerics", "Plotly.NET", "Plotly.NET.CSharp", "DynamicObj", "FSharp.Core",
    ];

    private readonly OutputRecorder _recorder = new();
    private bool _hasPackagesToRestore;

    public EmbeddedKernel()
    {
        var csharp = new CSharpKernel().UseKernelHelpers().UseWho().UseValueSharing().UseNugetDirective((kernel, packages) =>
        {
            kernel.AddAssemblyReferences(packages.Where(package => !IsBuiltIn(package.PackageName)).SelectMany(package => package.AssemblyPaths));
            return Task.CompletedTask;
        });
        csharp.AddAssemblyReferences(BuiltInPackages.Select(name => Path.Combine(AppContext.BaseDirectory, name + ".dll")));
        csharp.AddMiddleware(SkipBuiltInPackages);
        Root = new CompositeKernel { { csharp, ["c#", "C#"] }, new HtmlKernel(), new KeyValueStoreKernel() }.UseImportMagicCommand();
        Root.DefaultKernelName = csharp.Name;
        HostCommands.AddTo(Root);
        Root.RegisterForDisposal(Root.KernelEvents.Subscribe(_recorder.Record));
        DisparityExtension.Load(Root);
    }

    public CompositeKernel Root { get; }

    /// <summary>Runs code and adds what it shows to <paramref name="outputs"/>. Returns why it failed, or null if it did not.</summary>
    public async Task<string?> RunAsync(string code, string kernelName, List<CellOutput> outputs, CancellationToken cancellationToken)
    {
        string? failure;
        _recorder.RecordInto(outputs);
        try
        {
            failure = Root.FindKernelByName(kernelName) is { } kernel
                ? Failure(await Root.SendAsync(new SubmitCode(code, kernel.Name), cancellationToken).WaitAsync(cancellationToken))
                : $"This cell is in {kernelName}, but only C#, HTML and Markdown cells run here. Open the notebook in VS Code or Jupyter.";
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            failure = "It was interrupted.";
        }

        // An interrupted cell may still be running.
        _recorder.RecordInto([]);
        if (failure is not null && !outputs.Contains(new CellOutput.Error(failure)))
        {
            outputs.Add(new CellOutput.Error(failure));
        }

        // A command that another one sent, as #!import does, shows its failure as an error and lets the cell succeed.
        return outputs.OfType<CellOutput.Error>().FirstOrDefault()?.Message;
    }

    public void Dispose() => Root.Dispose();

    private static bool IsBuiltIn(string package) => BuiltInPackages.Contains(package.Trim(), StringComparer.OrdinalIgnoreCase);

    private static string? Failure(KernelCommandResult result) => result.Events.OfType<CommandFailed>().FirstOrDefault() is { } failed
        ? (failed.Exception as DisparityException)?.Message ?? WithoutKernelFrames(failed.Message)
        : null;

    private static string WithoutKernelFrames(string message) => string.Join('\n', message.ReplaceLineEndings("\n").Split('\n').TakeWhile(line =>
        !line.Contains(" at Submission#", StringComparison.Ordinal) && !line.Contains(" at Microsoft.DotNet.", StringComparison.Ordinal)));

    private Task SkipBuiltInPackages(KernelCommand command, KernelInvocationContext context, KernelPipelineContinuation next)
    {
        if (command is AddPackage package)
        {
            _hasPackagesToRestore |= !IsBuiltIn(package.PackageName);
            return IsBuiltIn(package.PackageName) ? Task.CompletedTask : next(command, context);
        }

        return !_hasPackagesToRestore && Directives.LineOf(command) == "#!nuget-restore" ? Task.CompletedTask : next(command, context);
    }
}

using System.Reflection;
using System.Runtime.Loader;
using Microsoft.Data.Analysis;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;

namespace Disparity.Interactive;

/// <summary>The entry point of the extension. <c>#r "nuget: Disparity.Interactive"</c> calls it; a host of your own can too.</summary>
public static class DisparityExtension
{
    // Plotly.NET asks for a newer FSharp.Core than the hosts have already loaded, and works with theirs.
    static DisparityExtension() => AssemblyLoadContext.Default.Resolving += (context, wanted) =>
        wanted is { Name: "FSharp.Core", Version: not null } ? context.LoadFromAssemblyName(new AssemblyName(wanted.Name)) : null;

    /// <summary>Adds the magic commands, the formatters and the default usings. A second call does nothing.</summary>
    /// <param name="kernel">Any kernel of a notebook whose C# kernel refers to Disparity's assemblies.</param>
    /// <exception cref="DisparityException">The notebook has no C# kernel.</exception>
    public static void Load(Kernel kernel)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        Kernel root = kernel.RootKernel;
        var csharp = root.FindKernels(child => child is CSharpKernel).FirstOrDefault() as CSharpKernel
            ?? throw new DisparityException("Disparity keeps its results in C# variables, but there is no C# kernel. Add one first.");
        if (Directives.AreIn(root))
        {
            return;
        }

        Formatters.Register();

        // Microsoft.Data.Analysis loads a formatter of its own after ours, and the last one wins.
        root.RegisterForDisposal(root.KernelEvents.Subscribe(kernelEvent =>
        {
            if (kernelEvent is KernelExtensionLoaded)
            {
                Formatters.Register();
            }
        }));

        Directives.AddTo(root, new Variables(csharp));
        root.AddMiddleware(WelcomeAgain);
        KernelInvocationContext.Current?.Display(Markup.Welcome(root));

        // Deferred, since the script that calls this is still running and its state would replace that of a nested one.
        var namespaces = ResultTypes.Public.Append(typeof(DataFrame)).Select(type => $"using {type.Namespace};").Distinct();
        csharp.DeferCommand(new SubmitCode(string.Concat(namespaces), csharp.Name));
    }

    // The #r cell's output carries the chart script. Running the cell again clears that output but loads no extension.
    private static Task WelcomeAgain(KernelCommand command, KernelInvocationContext context, KernelPipelineContinuation next)
    {
        if (command is AddPackage package && package.PackageName.Trim().Equals("Disparity.Interactive", StringComparison.OrdinalIgnoreCase))
        {
            context.Display(Markup.Welcome(context.HandlingKernel.RootKernel));
        }

        return next(command, context);
    }
}

using System.Diagnostics;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Directives;

namespace Disparity.Cli;

/// <summary><c>#!markdown</c> and <c>#!time</c>, which the other hosts get from their Jupyter package.</summary>
internal static class HostCommands
{
    public static void AddTo(CompositeKernel root)
    {
        root.Add(new MarkdownKernel(), ["md"]);
        root.AddDirective(new KernelActionDirective("#!time"), (_, context) =>
        {
            var clock = Stopwatch.StartNew();
            context.OnComplete(done => done.DisplayAs(
                FormattableString.Invariant($"Wall time: {clock.Elapsed.TotalMilliseconds:0.#}ms"), "text/plain"));
            return Task.CompletedTask;
        });
    }

    private sealed class MarkdownKernel() : Kernel("markdown"), IKernelCommandHandler<SubmitCode>
    {
        public Task HandleAsync(SubmitCode command, KernelInvocationContext context)
        {
            context.DisplayAs(command.Code, "text/markdown");
            return Task.CompletedTask;
        }
    }
}

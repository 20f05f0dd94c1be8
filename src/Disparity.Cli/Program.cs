using System.CommandLine;
using System.CommandLine.Help;
using System.Runtime.InteropServices;
using System.Text;
using Disparity.Reporting;

namespace Disparity.Cli;

/// <summary>The <c>disparity</c> command. Results go to standard output, and everything else to standard error.</summary>
internal static class Program
{
    public static int Main(string[] args)
    {
        if (args is ["fit", _, _, ..])
        {
            WarmUp.Start();
        }

        using var codePage = new ConsoleCodePage();
        using var cancellation = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        return Run(args, Utf8(Console.OpenStandardOutput()), Utf8(Console.OpenStandardError()), cancellation.Token);

        // The first signal lets the work wind down; a second one ends the process.
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !cancellation.IsCancellationRequested;
            cancellation.Cancel();
            if (!signal.Cancel)
            {
                codePage.Dispose();
            }
        }
    }

    public static int Run(string[] args, TextWriter output, TextWriter error, CancellationToken cancellationToken)
    {
        try
        {
            // Without response files, a name that starts with @ is just a name.
            var parse = Commands(args.FirstOrDefault())
                .Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
            if (UsageError.Describe(parse) is { } mistake)
            {
                error.WriteLine("error: " + mistake);
                return ExitCode.Usage;
            }

            InvocationConfiguration configuration = new()
            {
                Output = output,
                Error = error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return parse.InvokeAsync(configuration, cancellationToken).GetAwaiter().GetResult();
        }
        catch (Exception failure)
        {
            var (code, message) = failure switch
            {
                OperationCanceledException => (ExitCode.Interrupted, "Interrupted."),
                DisparityException or IOException => (ExitCode.Refused, failure.Message),
                OutOfMemoryException => (ExitCode.Refused, "The work does not fit in memory. Use fewer rows, terms or replicates."),
                _ => (ExitCode.Fault, $"A fault in Disparity; please report it. {failure.GetType().Name}: {failure.Message}"),
            };
            error.WriteLine("error: " + message);
            return code;
        }
    }

    /// <summary>Every command, or for a quicker start only the one that the line begins with.</summary>
    private static Command Commands(string? first)
    {
        var root = new Command("disparity", "Robust regression by minimum disparity.")
        {
            new HelpOption { Recursive = true },
            new VersionOption(),
        };
        if (CommandDefinition.All.FirstOrDefault(definition => definition.Name == first) is { } named)
        {
            root.Add(AnalysisCommand.Create(named));
            return root;
        }

        foreach (CommandDefinition definition in CommandDefinition.All)
        {
            root.Add(AnalysisCommand.Create(definition));
        }

        root.Add(RunCommand.Create());
        root.Add(SiteCommand.Create());
        root.Add(ReproduceCommand.Create());
        return root;
    }

    private static StreamWriter Utf8(Stream stream) => new(stream, new UTF8Encoding(false)) { AutoFlush = true };
}

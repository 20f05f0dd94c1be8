using System.CommandLine;

namespace Disparity.Cli;

/// <summary><c>disparity run</c>. It names no type of .NET Interactive, so that the other commands never load the compiler.</summary>
internal static class RunCommand
{
    public static Command Create()
    {
        var notebook = new Argument<string>("NOTEBOOK") { Description = "An .ipynb or .dib file. Its cells run in its own folder." };
        var output = new Option<string>("--output", "-o")
        {
            Description = "A self-contained .html page, or an .ipynb notebook with the outputs.",
            HelpName = "FILE",
            Required = true,
        };
        var command = new Command("run", "Run a notebook, and write it with its results.") { notebook, output };
        command.SetAction(async (parse, cancellationToken) =>
        {
            TextWriter error = parse.InvocationConfiguration.Error;
            try
            {
                await NotebookRunner.RunAsync(parse.GetRequiredValue(notebook), parse.GetRequiredValue(output), Show, cancellationToken);
                await error.WriteLineAsync($"Wrote {parse.GetRequiredValue(output)}");
                return 0;
            }
            catch (DisparityException stopped) when (cancellationToken.IsCancellationRequested)
            {
                await error.WriteLineAsync("error: " + stopped.Message);
                return ExitCode.Interrupted;
            }

            void Show(int cell, int cells)
            {
                if (!Console.IsErrorRedirected)
                {
                    error.Write(FormattableString.Invariant($"Cell {cell} of {cells}\r"));
                }
            }
        });
        return command;
    }
}

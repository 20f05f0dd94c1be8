using System.Diagnostics;
using Disparity.Reporting;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;

namespace Disparity.Interactive;

/// <summary>Runs one magic command: shows its progress, replaces that with the result, and sets the variable.</summary>
/// <param name="variables">The notebook's variables.</param>
/// <param name="files">The files that the notebook has read.</param>
/// <param name="context">The running cell.</param>
/// <param name="warned">The warnings that the cell has shown, which a later chart in it flags but does not repeat.</param>
internal sealed class MagicRunner(
    Variables variables, NotebookFiles files, KernelInvocationContext context, HashSet<string> warned)
{
    private DisplayedValue? _display;
    private volatile bool _isStopped;

    public async Task RunAsync(MagicLine line)
    {
        if (line.Has(Magic.Help))
        {
            Show(HelpCommand.Describe(line.Magic));
            return;
        }

        if (line.OnlyReloads)
        {
            Show(Markup.WithChartScript(new Report().AddNote("Charts are interactive again.")));
            return;
        }

        string? name = line.TextOf("name");
        if (name is not null)
        {
            Variables.CheckName(name);
        }

        (CommandResult result, Report report) = await WorkAsync(line);
        if (result.Value is not null)
        {
            await variables.SetAsync(name ?? line.Magic.Definition.Variable!, result.Value, result.Type!);
        }
        else if (line.Magic.Options.Except([ResultOutput.File]).Any(line.Has))
        {
            // Without its optional argument the command only gave a list, on which no option has any effect.
            throw line.Missing(line.Magic.Arguments[0]);
        }

        report.Answered.UnionWith(warned);
        warned.UnionWith(report.Blocks.OfType<Block.Warning>().Select(warning => warning.Text));
        Show(line.Has(Magic.Reload) ? Markup.WithChartScript(report) : report);
    }

    private (CommandResult, Report) Work(CommandDefinition command, MagicCall call)
    {
        if (call.Text(ResultOutput.File.Name) is not { } path)
        {
            CommandResult shown = command.Run(call);
            return (shown, shown.Report(ReportView.Cell));
        }

        OutputFormat format = ResultOutput.Check(command, ResultOutput.FormatOf(path));
        AtomicFile.CheckTarget(path, call.Sources);
        CommandResult result = command.Run(call);
        string text = ResultOutput.Render(result, format, call.ReadWarnings);
        call.CancellationToken.ThrowIfCancellationRequested();
        files.Write(path, text, call.Sources);
        return (result, result.Report(ReportView.Cell).AddNote($"Wrote {path}."));
    }

    private async Task<(CommandResult, Report)> WorkAsync(MagicLine line)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken);
        if (line.Magic.Options.Contains(Magic.TimeLimit) && line[Magic.TimeLimit] is { } limit)
        {
            stop.CancelAfter(new OptionText(Magic.TimeLimit.Name, limit.Text, []).Duration());
        }

        // The host drops updates once it has ended the cell, which it does right after it cancels the token.
        using var onStop = context.CancellationToken.Register(ShowStopped);
        long started = Stopwatch.GetTimestamp();
        var call = new MagicCall(line, variables, files, stop.Token);

        // A thread of its own, since the work may fill the pool that the updates need.
        var work = Task.Factory.StartNew(
            () => Work(line.Magic.Definition, call), stop.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            while (await Task.WhenAny(work, Task.Delay(ProgressBar.Pause(Elapsed()), stop.Token)) != work)
            {
                stop.Token.ThrowIfCancellationRequested();
                Show(ProgressBar.Draw(call.Progress, Elapsed()));
            }

            return await work;
        }
        catch (OperationCanceledException)
            when (stop.IsCancellationRequested && !context.CancellationToken.IsCancellationRequested)
        {
            string allowed = line[Magic.TimeLimit]!.Text;
            throw Refusal.Of(
                $"#!{line.Magic.Name} reached its time limit of {allowed} with no result; allow more, or use fewer rows.");
        }
        finally
        {
            if (!work.IsCompletedSuccessfully)
            {
                ShowStopped();
            }
        }

        TimeSpan Elapsed() => Stopwatch.GetElapsedTime(started);
    }

    private void ShowStopped()
    {
        if (!_isStopped && !context.IsComplete)
        {
            _isStopped = true;
            _display?.Update(new Report().AddNote("Stopped."));
        }
    }

    private void Show(object value)
    {
        if (_display is null)
        {
            _display = context.Display(value);
        }
        else if (!_isStopped)
        {
            _display.Update(value);
        }
    }
}

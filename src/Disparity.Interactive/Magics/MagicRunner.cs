using System.Diagnostics;
using Disparity.Reporting;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;

namespace Disparity.Interactive;

/// <summary>Runs one magic command: shows its progress, replaces that with the result, and sets the variable.</summary>
/// <param name="variables">The notebook's variables.</param>
/// <param name="context">The running cell.</param>
/// <param name="warned">The warnings that the cell has shown, which a later chart in it flags but does not repeat.</param>
internal sealed class MagicRunner(Variables variables, KernelInvocationContext context, HashSet<string> warned)
{
    private DisplayedValue? _display;

    public async Task RunAsync(MagicLine line)
    {
        if (line.Has(Magic.Help))
        {
            Show(HelpMagic.Describe(line.Magic));
            return;
        }

        string? name = line.TextOf("name");
        if (name is not null)
        {
            Variables.CheckName(name);
        }

        MagicResult result = await WorkAsync(line);
        if (result.Value is not null)
        {
            await variables.SetAsync(name ?? line.Magic.DefaultVariable!, result.Value, result.Type!);
        }

        result.Report.Answered.UnionWith(warned);
        warned.UnionWith(result.Report.Blocks.OfType<Block.Warning>().Select(warning => warning.Text));
        Show(result.HasChartScript ? Markup.WithChartScript(result.Report) : result.Report);
    }

    private async Task<MagicResult> WorkAsync(MagicLine line)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken);
        if (line.Magic.Options.Contains(Magic.TimeLimit) && line.Read(Magic.TimeLimit) is { } limit)
        {
            stop.CancelAfter(limit.Duration());
        }

        long started = Stopwatch.GetTimestamp();
        var call = new MagicCall(line, variables, new ProgressBar(), stop.Token);

        // A thread of its own, since the work may fill the pool that the updates need.
        var work = Task.Factory.StartNew(() => line.Magic.Run(call), stop.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            while (await Task.WhenAny(work, Task.Delay(ProgressBar.Pause(Stopwatch.GetElapsedTime(started)), stop.Token)) != work)
            {
                stop.Token.ThrowIfCancellationRequested();
                Show(call.Progress.Draw(Stopwatch.GetElapsedTime(started)));
            }

            return await work;
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested && !context.CancellationToken.IsCancellationRequested)
        {
            string allowed = line[Magic.TimeLimit]!.Text;
            throw Refusal.Of($"#!{line.Magic.Name} reached its time limit of {allowed} with no result; allow more, or use fewer rows.");
        }
        finally
        {
            if (!work.IsCompletedSuccessfully && !context.IsComplete)
            {
                _display?.Update(new Report().AddNote("Stopped."));
            }
        }
    }

    private void Show(object value)
    {
        if (_display is null)
        {
            _display = context.Display(value);
        }
        else
        {
            _display.Update(value);
        }
    }
}

using System.Diagnostics;
using Disparity.Reporting;

namespace Disparity.Cli;

/// <summary>Shows a meter: one line that rewrites itself in a terminal, and a line now and then in a log.</summary>
internal sealed class ProgressLine : IDisposable
{
    private readonly TextWriter error;
    private long? started;
    private TimeSpan nextShown;
    private int width;

    public ProgressLine(TextWriter error)
    {
        this.error = error;
        Meter = new(Show);
    }

    public ProgressMeter Meter { get; }

    private static bool IsTerminal => !Console.IsErrorRedirected;

    public void Dispose()
    {
        if (width > 0 && IsTerminal)
        {
            error.Write("\r" + new string(' ', width) + "\r");
        }
    }

    private void Show()
    {
        // The pace is measured from the first step, without the reading and fitting before it.
        if (started is null)
        {
            started = Stopwatch.GetTimestamp();
            nextShown = TimeSpan.FromSeconds(IsTerminal ? 0.5 : 2);
        }

        TimeSpan elapsed = Stopwatch.GetElapsedTime(started.Value);
        if (elapsed < nextShown)
        {
            return;
        }

        nextShown = elapsed + TimeSpan.FromSeconds(IsTerminal ? 0.2 : 10);
        string line = Meter.Describe(elapsed).Text;
        width = Math.Max(width, line.Length);
        error.Write(IsTerminal ? "\r" + line.PadRight(width) : line + Environment.NewLine);
    }
}

using System.Diagnostics;

namespace Disparity.Cli;

/// <summary>Shows long work on standard error: one line that rewrites itself in a terminal, and a line now and then in a log.</summary>
internal sealed class ProgressLine(TextWriter error, bool isTerminal, string work, long total) : IProgress<int>, IDisposable
{
    private readonly long started = Stopwatch.GetTimestamp();
    private TimeSpan nextShown = TimeSpan.FromSeconds(isTerminal ? 0.5 : 2);
    private int width;

    /// <summary>The steps of earlier parts of the work.</summary>
    public long Before { get; set; }

    public void Report(int value)
    {
        var (elapsed, done) = (Stopwatch.GetElapsedTime(started), Before + value);
        if (elapsed < nextShown)
        {
            return;
        }

        nextShown = elapsed + TimeSpan.FromSeconds(isTerminal ? 0.2 : 10);
        var secondsLeft = Math.Ceiling(elapsed.TotalSeconds * (total - done) / done);
        var line = FormattableString.Invariant($"{work}: {done:N0} of {total:N0}, about {secondsLeft:N0} s left");
        width = Math.Max(width, line.Length);
        error.Write(isTerminal ? "\r" + line.PadRight(width) : line + Environment.NewLine);
    }

    public void Dispose()
    {
        if (isTerminal && width > 0)
        {
            error.Write("\r" + new string(' ', width) + "\r");
        }
    }
}

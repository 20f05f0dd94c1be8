using System.Diagnostics;
using System.Runtime;

namespace Disparity.Benchmarks;

/// <summary>Times work as speed.R does: the fastest of several batches. They go on while the JIT is at work.</summary>
internal static class Clock
{
    private const double BatchSeconds = 0.1, TotalSeconds = 2, MostSeconds = 6;

    // Other work on the host slows this machine for seconds at a time, which one turn each would charge to one side.
    private const int Turns = 3;

    /// <summary>The best of our times and of each of our peers', taken by turns.</summary>
    public static (double Ours, double[] Theirs) ByTurns(Func<double> ours, Func<double[]> theirs)
    {
        var turns = Enumerable.Range(0, Turns).Select(_ => (Ours: ours(), Theirs: theirs())).ToList();
        return (turns.Min(turn => turn.Ours), [.. turns[0].Theirs.Select((_, k) => turns.Min(turn => turn.Theirs[k]))]);
    }

    /// <summary>Processor seconds on all threads, so that a second core gives no advantage.</summary>
    public static double Processor(Action work) => Best(work, () => Environment.CpuUsage.TotalTime.TotalSeconds);

    public static double Elapsed(Action work) => Best(work, () => (double)Stopwatch.GetTimestamp() / Stopwatch.Frequency);

    private static double Best(Action work, Func<double> now)
    {
        var (best, total) = (double.PositiveInfinity, 0.0);
        var isCompiling = true;
        for (var batches = 0; total < TotalSeconds || ((batches < 3 || isCompiling) && total < MostSeconds); batches++)
        {
            var compiled = JitInfo.GetCompiledMethodCount();
            var (started, runs) = (now(), 0);
            for (; now() - started < BatchSeconds; runs++)
            {
                work();
            }

            var spent = now() - started;
            (best, total) = (Math.Min(best, spent / runs), total + spent);
            isCompiling = JitInfo.GetCompiledMethodCount() > compiled;
        }

        return best;
    }
}

using System.Diagnostics;

namespace Disparity.Benchmarks;

/// <summary>Times work by the rule of speed.R: the fastest of several batches. The early ones warm the JIT.</summary>
internal static class Clock
{
    private const double BatchSeconds = 0.1, TotalSeconds = 2;

    /// <summary>Processor seconds on all threads, so that a second core gives no advantage.</summary>
    public static double Processor(Action work) => Best(work, () => Environment.CpuUsage.TotalTime.TotalSeconds);

    public static double Elapsed(Action work) => Best(work, () => (double)Stopwatch.GetTimestamp() / Stopwatch.Frequency);

    private static double Best(Action work, Func<double> now)
    {
        var (best, total) = (double.PositiveInfinity, 0.0);
        for (var batches = 0; total < TotalSeconds || (batches < 3 && total < 6); batches++)
        {
            var (started, runs) = (now(), 0);
            for (; now() - started < BatchSeconds; runs++)
            {
                work();
            }

            var spent = now() - started;
            (best, total) = (Math.Min(best, spent / runs), total + spent);
        }

        return best;
    }
}

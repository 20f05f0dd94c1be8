using System.Diagnostics;

namespace Disparity.Benchmarks;

internal static class Clock
{
    /// <summary>The seconds of the fastest of several runs, by the rule of speed.R. The early runs warm the JIT.</summary>
    public static double Best(Action work, double seconds = 1.5)
    {
        var (best, total) = (double.PositiveInfinity, 0.0);
        for (var runs = 0; total < seconds || (runs < 3 && total < 8); runs++)
        {
            var started = Stopwatch.GetTimestamp();
            work();
            var elapsed = Stopwatch.GetElapsedTime(started).TotalSeconds;
            (best, total) = (Math.Min(best, elapsed), total + elapsed);
        }

        return best;
    }
}

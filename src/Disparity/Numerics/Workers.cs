using System.Runtime.ExceptionServices;

namespace Disparity;

/// <summary>Runs numbered jobs in parallel. They start in order, so a run that stops early has done exactly the first so many.</summary>
internal static class Workers
{
    /// <summary>Runs the jobs, and returns how many were done.</summary>
    /// <param name="count">The number of jobs.</param>
    /// <param name="threads">The most threads to use; one per processor if null.</param>
    /// <param name="job">The work. The first exception that it throws stops the run and is rethrown.</param>
    /// <param name="shouldStop">Asked before each job, with its number, whether to end the run there.</param>
    /// <param name="cancellationToken">Ends the run with an exception.</param>
    public static int Run(int count, int? threads, Action<int> job, Func<int, bool>? shouldStop, CancellationToken cancellationToken)
    {
        if (threads < 1)
        {
            throw Refusal.Of($"threads must be at least 1, but it is {threads}. Leave it out to use every processor.");
        }

        var (next, gate) = (0, new Lock());
        ExceptionDispatchInfo? failure = null;
        var workers = Math.Clamp(Math.Min(count, threads ?? Environment.ProcessorCount), 1, 256);
        Parallel.For(0, workers, _ => Work());
        failure?.Throw();
        return next;

        void Work()
        {
            try
            {
                while (Take() is { } index)
                {
                    cancellationToken.ThrowIfStopped();
                    job(index);
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }

        int? Take()
        {
            lock (gate)
            {
                return next < count && failure is null && shouldStop?.Invoke(next) != true ? next++ : null;
            }
        }
    }
}

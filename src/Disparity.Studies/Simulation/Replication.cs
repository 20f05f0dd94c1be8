using System.Diagnostics;

namespace Disparity.Studies;

/// <summary>Runs the numbered replicates of a simulation, and keeps what is finished if the run ends early.</summary>
internal static class Replication
{
    public const int MaxReplicates = 1_000_000;

    /// <summary>Returns the first so many results without a gap, so an early end gives exactly what a shorter run would.</summary>
    public static List<T> Run<T>(int replicates, StudyOptions options, Func<int, T> replicate, CancellationToken cancellationToken)
        where T : class
    {
        Check(replicates, options);
        var (results, started) = (new T?[replicates], Stopwatch.GetTimestamp());
        var (done, progressLock) = (0, new Lock());
        try
        {
            Workers.Run(replicates, options.Threads, Job, IsOutOfTime, cancellationToken);
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested && results[0] is not null)
        {
            // What is finished is reported.
        }

        return [.. results.TakeWhile(result => result is not null).OfType<T>()];

        // Two replicates are always run, since fewer give no Monte Carlo error.
        bool IsOutOfTime(int next) => next >= 2 && Stopwatch.GetElapsedTime(started) > options.TimeLimit;

        void Job(int index)
        {
            results[index] = replicate(index);
            lock (progressLock)
            {
                options.Progress?.Report(++done);
            }
        }
    }

    public static void Check(int replicates, StudyOptions options)
    {
        if (replicates is < 2 or > MaxReplicates)
        {
            throw Refusal.Of($"replicates must be between 2 and {MaxReplicates:N0}, but it is {replicates}.");
        }

        if (options.TimeLimit <= TimeSpan.Zero)
        {
            throw Refusal.Of($"The time limit must be above zero. Leave it out to run every replicate.");
        }
    }

    public static IEnumerable<string> WarnIfShort(int completed, int requested) => completed < requested
        ? [FormattableString.Invariant($"The run ended early, so these results rest on {completed:N0} of the {requested:N0} data sets.")]
        : [];
}

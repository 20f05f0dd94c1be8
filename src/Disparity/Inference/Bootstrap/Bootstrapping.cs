using System.Diagnostics;

namespace Disparity;

/// <summary>Runs the replicates of a bootstrap. Each has its own random stream, so the threads do not matter.</summary>
internal static class Bootstrapping
{
    public const int MaxReplicates = 1_000_000;

    public static BootstrapResult Run(RegressionFit fit, int replicates, int seed, BootstrapOptions options, CancellationToken cancellationToken)
    {
        Check(fit, replicates, options);
        var started = Stopwatch.GetTimestamp();
        var replicator = ReplicatorOf(fit, cancellationToken);
        var thetas = new double[]?[replicates];
        var (done, progressLock) = (0, new Lock());
        var attempted = Workers.Run(replicates, options.Threads, Replicate, IsOutOfTime, cancellationToken);

        List<double[]> fitted = [.. thetas.OfType<double[]>()];
        return fitted.Count >= 2
            ? new(fit, replicates, seed, options, fitted, attempted - fitted.Count)
            : throw Refusal.Of(
                $"Only {fitted.Count} of {attempted} bootstrap samples could be fitted. Simplify the model, or collect more rows.");

        // Two replicates are always run, since fewer give no standard error.
        bool IsOutOfTime(int next) => next >= 2 && Stopwatch.GetElapsedTime(started) > options.TimeLimit;

        void Replicate(int index)
        {
            thetas[index] = TryFit(replicator, new Rng(seed, index), cancellationToken)?.Theta;
            if (options.Progress is { } progress)
            {
                lock (progressLock)
                {
                    progress.Report(++done);
                }
            }
        }
    }

    /// <summary>The first replicates of a run with this seed, each with its sample; null where one could not be fitted.</summary>
    public static Solution?[] First(RegressionFit fit, int count, int seed, CancellationToken cancellationToken)
    {
        Check(fit, count, new());
        var replicator = ReplicatorOf(fit, cancellationToken);
        var replicates = new Solution?[count];
        Workers.Run(count, null, Replicate, null, cancellationToken);
        return replicates;

        void Replicate(int index) => replicates[index] = TryFit(replicator, new Rng(seed, index), cancellationToken);
    }

    /// <summary>Whether the samples are whole rows, clusters or blocks, as standard errors from a sandwich call for.</summary>
    public static bool DrawsGroups(RegressionFit fit) => fit.Solution.ScoreVariance is not null || fit.Model.Levels is not null
        || (fit.Solution.CreateReplicator is null && fit.StandardErrors == StandardErrors.Sandwich);

    private static Replicator ReplicatorOf(RegressionFit fit, CancellationToken cancellationToken) => DrawsGroups(fit)
        ? new GroupResampler(fit, cancellationToken).Replicate
        : fit.Solution.CreateReplicator?.Invoke() ?? Refitting(fit);

    private static Solution? TryFit(Replicator replicator, Rng rng, CancellationToken cancellationToken)
    {
        try
        {
            var solution = replicator(rng, cancellationToken);
            return solution.Converged && Array.TrueForAll(solution.Theta, double.IsFinite) ? solution : null;
        }
        catch (DisparityException)
        {
            return null;
        }
    }

    private static Replicator Refitting(RegressionFit fit)
    {
        var resampler = new ModelResampler(fit.Model.ExpandFrequencies("a bootstrap"), fit.Solution.Theta);
        var estimator = Estimator.For(fit.Method);
        return (rng, cancellationToken) =>
        {
            var sample = resampler.Draw(rng);
            return Separation.FailIfFound(sample, estimator.Fit(sample, fit.Options, cancellationToken)) with { Sample = sample };
        };
    }

    private static void Check(RegressionFit fit, int replicates, BootstrapOptions options)
    {
        OptionRules.CheckLevel(options.Level ?? fit.Options.Level);
        if (replicates is < 2 or > MaxReplicates)
        {
            throw Refusal.Of(
                $"The number of bootstrap replicates must be between 2 and {MaxReplicates:N0}, but it is {replicates}. 1000 is usual.");
        }

        if (options.TimeLimit <= TimeSpan.Zero)
        {
            throw Refusal.Of($"The time limit must be above zero. Leave it out to run every replicate.");
        }

        if (!Array.TrueForAll(fit.Solution.Theta, double.IsFinite))
        {
            throw Refusal.Of($"An exact fit has no variation to resample. Use its estimates as they are.");
        }
    }
}

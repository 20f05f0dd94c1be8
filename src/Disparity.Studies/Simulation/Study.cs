using Microsoft.Data.Analysis;

namespace Disparity.Studies;

/// <summary>The design of a simulation study: how to make a data set, and how to fit it.</summary>
public sealed record Study
{
    /// <summary>
    /// Makes one data set. It is called from several threads, and the study repeats exactly as long as all its
    /// randomness comes from the generator that it is given.
    /// </summary>
    public required Func<Random, DataFrame> Generate { get; init; }

    /// <summary>The formula to fit to every data set.</summary>
    public required string Formula { get; init; }

    /// <summary>The ways to fit it. All of them see the same data sets.</summary>
    public required IReadOnlyList<StudyMethod> Methods { get; init; }

    /// <summary>
    /// The true coefficients by term, which bias, error and coverage need. A constant log scale is the term <c>log scale:(Intercept)</c>.
    /// </summary>
    public IReadOnlyDictionary<string, double> Truth { get; init; } = new Dictionary<string, double>();

    /// <summary>The number of bootstrap samples for each fit; 0 for no bootstrap.</summary>
    public int Bootstrap { get; init; }

    /// <summary>
    /// The bootstrap's correction, interval and level. Threads, time limit and progress belong to <see cref="StudyOptions"/>.
    /// </summary>
    public BootstrapOptions BootstrapOptions { get; init; } = new();

    /// <summary>Makes and fits data sets in parallel. A fit that is refused or does not converge is counted and left out.</summary>
    /// <param name="replicates">The number of data sets.</param>
    /// <param name="options">The seed, threads, time limit and progress.</param>
    /// <param name="cancellationToken">Ends the run early. The result then describes the data sets that were finished.</param>
    /// <exception cref="DisparityException">The design cannot be used, or no data set could be fitted.</exception>
    /// <exception cref="OperationCanceledException">The run was canceled before it finished a data set.</exception>
    public StudyResult Run(int replicates = 1000, StudyOptions? options = null, CancellationToken cancellationToken = default)
    {
        Check();
        options ??= new();
        var finished = Replication.Run(
            replicates, options, index => Replicate(new Rng(options.Seed, index), cancellationToken), cancellationToken);
        return finished.Any(outcomes => outcomes.Any(outcome => outcome.Error is null))
            ? new(this, replicates, options.Seed, finished)
            : throw Refusal.Of($"No data set could be fitted. {finished[0][0].Error}");
    }

    /// <summary>Makes one data set and fits it by each method.</summary>
    internal MethodOutcome[] Replicate(Rng rng, CancellationToken cancellationToken)
    {
        // One seed for all methods, so that adding a method changes no other's results.
        var seed = rng.Next();
        var data = Generate(rng) ?? throw Refusal.Of($"Generate returned null. Make it return a DataFrame.");
        var fitter = new SharedFitter(data, Formula, cancellationToken);
        var resampling = BootstrapOptions with { Threads = 1 };
        return [.. Methods.Select(method => MethodOutcome.Of(
            () => fitter.Fit(method.Options with { Seed = seed }),
            Bootstrap > 0 && method.IsBootstrapped ? fit => fit.Bootstrap(Bootstrap, seed, resampling, cancellationToken) : null))];
    }

    internal static void CheckBootstrap(int samples)
    {
        if (samples is < 0 or 1 or > Bootstrapping.MaxReplicates)
        {
            throw Refusal.Of(
                $"bootstrap must be 0, or from 2 to {Bootstrapping.MaxReplicates:N0} samples, but it is {samples}. 100 is usual in a study.");
        }
    }

    private void Check()
    {
        ArgumentNullException.ThrowIfNull(Generate);
        CheckBootstrap(Bootstrap);
        if (Methods is null or [])
        {
            throw Refusal.Of($"The study has no methods. Give at least one, such as new StudyMethod(\"default\", new FitOptions()).");
        }

        if (Methods.CountBy(method => method.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw Refusal.Of($"Two methods are named '{repeated}'. Give each a name of its own.");
        }

        if (BootstrapOptions is not { Threads: null, TimeLimit: null, Progress: null })
        {
            throw Refusal.Of($"A study shares its threads, time limit and progress among all its bootstraps. Set them in StudyOptions.");
        }
    }
}

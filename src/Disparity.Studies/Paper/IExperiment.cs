namespace Disparity.Studies;

/// <summary>One experiment of the paper. Stateless, and safe to share between threads.</summary>
internal interface IExperiment
{
    /// <summary>Runs one replicate, or returns null if the experiment needs no more.</summary>
    object? Replicate(int index, Rng rng, CancellationToken cancellationToken);

    /// <summary>Turns the finished replicates into the paper's tables and figures.</summary>
    IEnumerable<Exhibit> Summarize(IEnumerable<object> replicates);
}

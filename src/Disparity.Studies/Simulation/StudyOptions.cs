namespace Disparity.Studies;

/// <summary>How to run a simulation.</summary>
public sealed record StudyOptions
{
    /// <summary>The seed. Data set number i depends on it and on i alone, so a longer run extends a shorter one.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most threads to use; one per processor if null. The result does not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>When to stop starting data sets. Those that are finished are kept, with a warning.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Is told the number of data sets done, after each one, from any thread but one call at a time.</summary>
    public IProgress<int>? Progress { get; init; }
}

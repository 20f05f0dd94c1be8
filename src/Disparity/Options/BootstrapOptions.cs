namespace Disparity;

/// <summary>The choices behind a bootstrap.</summary>
public sealed record BootstrapOptions
{
    /// <summary>How the estimate is corrected for bias.</summary>
    public BiasCorrection Correction { get; init; }

    /// <summary>How the interval is made.</summary>
    public BootstrapInterval Interval { get; init; }

    /// <summary>The confidence level; that of the fit if null.</summary>
    public double? Level { get; init; }

    /// <summary>When to stop starting replicates. Those that are finished are kept, with a warning.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The most threads to use; one per processor if null. The result does not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>Is told the number of replicates done, after each one, from any thread but one call at a time.</summary>
    public IProgress<int>? Progress { get; init; }
}

namespace Disparity;

/// <summary>What a model frame reads besides its formula. Each member is the fit's option of the same name.</summary>
internal sealed record FrameOptions
{
    public string? Scale { get; init; }

    public string? Zeros { get; init; }

    public string? Start { get; init; }

    public string? Weights { get; init; }

    public string? SamplingWeights { get; init; }

    public IReadOnlyList<string>? Cluster { get; init; }

    public string? Serial { get; init; }

    public string? Offset { get; init; }

    public string? Labels { get; init; }

    /// <summary>The column of trials.</summary>
    public string? Trials { get; init; }

    /// <summary>Whether the response counts successes in trials, so that a pair is successes and failures.</summary>
    public bool HasTrials { get; init; }

    public string? Subset { get; init; }

    /// <summary>Whether a term that is a large factor is absorbed, rather than given a column for each level.</summary>
    public bool MayAbsorb { get; init; }
}

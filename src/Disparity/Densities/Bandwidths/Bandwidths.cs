namespace Disparity;

/// <summary>The bandwidths of a kernel estimate.</summary>
/// <param name="Centering">In standard deviations of each covariate; 1 if it is not needed.</param>
/// <param name="Conditioning">In standard deviations of each covariate; 1 if it is not needed.</param>
/// <param name="Response">For each component, in its units; 0 for a discrete one.</param>
internal sealed record Bandwidths(double Centering, double Conditioning, double[] Response)
{
    public IReadOnlyList<BandwidthCurve> Curves { get; init; } = [];

    public IReadOnlyList<FitWarning> Warnings { get; init; } = [];
}

namespace Disparity;

/// <summary>A response that has been checked and coded for its distribution.</summary>
/// <param name="Distribution">The distribution, with the levels or components that the response has.</param>
/// <param name="Values">One column per component.</param>
/// <param name="Trials">Each row's binomial trials; null means one.</param>
/// <param name="Names">The components' names, if they are not those on the formula's left side.</param>
internal sealed record BoundResponse(
    ResponseDistribution Distribution, Matrix Values, double[]? Trials = null, IReadOnlyList<string>? Names = null)
{
    /// <summary>Doubts about how the response was coded.</summary>
    public IReadOnlyList<FitWarning> Warnings { get; init; } = [];
}

namespace Disparity;

/// <summary>A rule that turns residuals into weights.</summary>
internal interface IWeighting
{
    /// <summary>The weighted variance of a standard normal distribution under this rule.</summary>
    double NormalVariance { get; }

    /// <summary>Overwrites the weights of residuals on a given scale.</summary>
    void Compute(ReadOnlySpan<double> residuals, double scale, Span<double> weights);
}

namespace Disparity;

/// <summary>Weights that were settled before, and do not follow the residuals.</summary>
internal sealed class FixedWeights(double[] values) : IWeighting
{
    public double NormalVariance => 1;

    public void Compute(ReadOnlySpan<double> residuals, double scale, Span<double> weights) => values.CopyTo(weights);
}

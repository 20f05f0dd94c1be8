namespace Disparity;

/// <summary>Keeps every row in full but the gross outliers: the reading in which the borderline rows are mere chance.</summary>
internal sealed class GrossOnly : IWeighting
{
    // In scales. One normal row in 150,000 lies beyond.
    private const double Cutoff = 4.5;

    public static GrossOnly Instance { get; } = new();

    public double NormalVariance => 1;

    public void Compute(ReadOnlySpan<double> residuals, double scale, Span<double> weights)
    {
        for (var i = 0; i < residuals.Length; i++)
        {
            weights[i] = Math.Abs(residuals[i]) < Cutoff * scale ? 1 : 0;
        }
    }
}

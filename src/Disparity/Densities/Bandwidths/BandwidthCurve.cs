namespace Disparity;

/// <summary>A cross-validation criterion over the bandwidths that were tried, within one combination of the discrete covariates.</summary>
public sealed class BandwidthCurve
{
    internal BandwidthCurve(BandwidthKind kind, string cell, double[] bandwidths, double[] losses)
    {
        (Kind, Cell, Bandwidths, Losses) = (kind, cell, bandwidths.AsReadOnly(), losses.AsReadOnly());
        Best = bandwidths[Array.IndexOf(losses, losses.Min())];
    }

    /// <summary>Which bandwidth it chooses.</summary>
    public BandwidthKind Kind { get; }

    /// <summary>The discrete covariates' values, such as <c>site = B</c>; empty if there are none.</summary>
    public string Cell { get; }

    /// <summary>The bandwidths, in increasing order.</summary>
    public IReadOnlyList<double> Bandwidths { get; }

    /// <summary>The leave-one-out loss per row: squared error for centering, negative log-likelihood otherwise. Lower is better.</summary>
    public IReadOnlyList<double> Losses { get; }

    /// <summary>The bandwidth with the lowest loss. The estimate uses an average of these over the cells.</summary>
    public double Best { get; }
}

namespace Disparity;

/// <summary>Evenly spaced nodes around each cluster of values, with the gaps left out: an outlier at 10⁹ costs no more than one at 10.</summary>
internal sealed class Lattice
{
    private readonly List<(double Smallest, long First)> clusters = [];
    private readonly double step;

    /// <summary>Lays nodes to at least <paramref name="reach"/> on both sides of every value. NaN values are skipped.</summary>
    public Lattice(ReadOnlySpan<double> values, double step, double reach)
    {
        (this.step, Margin, Positions) = (step, (int)Math.Ceiling(reach / step), new double[values.Length]);
        var (sorted, order) = (values.ToArray(), new int[values.Length]);
        for (var i = 0; i < order.Length; i++)
        {
            order[i] = i;
        }

        Array.Sort(sorted, order);
        for (var i = 0; i < sorted.Length; i++)
        {
            if (double.IsNaN(sorted[i]))
            {
                Positions[order[i]] = double.NaN;
                continue;
            }

            if (clusters.Count == 0 || sorted[i] - sorted[i - 1] > (2 * Margin + 2) * step)
            {
                clusters.Add((sorted[i], Count));
            }

            var position = Positions[order[i]] = clusters[^1].First + Margin + (sorted[i] - clusters[^1].Smallest) / step;
            Count = (long)position + Margin + 2;
        }
    }

    public long Count { get; }

    /// <summary>The number of nodes within reach on one side of a value.</summary>
    public int Margin { get; }

    /// <summary>Where each value lies, as a fractional index of the nodes.</summary>
    public double[] Positions { get; }

    /// <summary>The nodes, continued past the last cluster to the given length.</summary>
    public double[] Nodes(int length)
    {
        var nodes = new double[length];
        for (int i = 0, cluster = 0; i < length && clusters.Count > 0; i++)
        {
            cluster += cluster + 1 < clusters.Count && i == clusters[cluster + 1].First ? 1 : 0;
            nodes[i] = clusters[cluster].Smallest + (i - clusters[cluster].First - Margin) * step;
        }

        return nodes;
    }
}

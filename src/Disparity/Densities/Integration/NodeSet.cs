namespace Disparity;

/// <summary>The nodes over which one site's disparity is summed, padded to whole <see cref="Lanes"/> with nodes of no mass.</summary>
/// <param name="Points">The responses, one node after another, before the site's shift is added.</param>
/// <param name="LogVolumes">The log of the measure that each node stands for; 0 for a discrete response.</param>
/// <param name="Masses">The probability that the density estimate gives each node.</param>
internal readonly record struct NodeSet(ReadOnlyMemory<double> Points, ReadOnlyMemory<double> LogVolumes, ReadOnlyMemory<double> Masses)
{
    /// <summary>The density at the node nearest to a point, or 0 if none is within a bandwidth. A bandwidth of 0 asks for equality.</summary>
    public double DensityNear(ReadOnlySpan<double> point, ReadOnlySpan<double> bandwidths)
    {
        var (nearest, density) = (1.0, 0.0);
        var points = Points.Span;
        for (var node = 0; node < Masses.Length; node++)
        {
            var distance = 0.0;
            for (var k = 0; k < point.Length; k++)
            {
                var gap = points[node * point.Length + k] - point[k];
                distance += gap == 0 ? 0 : gap / bandwidths[k] * (gap / bandwidths[k]);
            }

            if (distance < nearest && Masses.Span[node] > 0)
            {
                (nearest, density) = (distance, Masses.Span[node] * Math.Exp(-LogVolumes.Span[node]));
            }
        }

        return density;
    }
}

/// <summary>A conditional density, tabulated at each row of a model.</summary>
/// <param name="Sets">Each row's nodes; empty where no data reach.</param>
/// <param name="Shifts">What to add to each row's nodes, one column per component; null for nothing.</param>
internal sealed record NodeTable(NodeSet[] Sets, Matrix? Shifts);

namespace Disparity;

/// <summary>A distribution as probabilities of adjacent cells, each spread evenly between its edges.</summary>
internal sealed class CellTable
{
    private readonly double[] edges;

    public CellTable(double[] edges, double[] points, double[] masses)
    {
        (this.edges, Points, Masses, Total) = (edges, points, masses, masses.Sum());
        Spans.Divide(masses, Total, masses);
    }

    /// <summary>The point that stands for each cell.</summary>
    public double[] Points { get; }

    /// <summary>The cells' probabilities, scaled to add up to 1.</summary>
    public double[] Masses { get; }

    /// <summary>What the probabilities added up to as given.</summary>
    public double Total { get; }

    public double Mean => Spans.Dot(Points, Masses);

    public double Between(double from, double to) =>
        Math.Min(
            1,
            Masses.Select(
                (mass, i) => mass > 0
                    ? mass * Math.Max(0, Math.Min(to, edges[i + 1]) - Math.Max(from, edges[i])) / (edges[i + 1] - edges[i])
                    : 0).Sum());

    public double Quantile(double probability)
    {
        for (var i = 0; i < Masses.Length; probability -= Masses[i++])
        {
            if (probability <= Masses[i])
            {
                return edges[i] + probability / Masses[i] * (edges[i + 1] - edges[i]);
            }
        }

        return edges[Array.FindLastIndex(Masses, mass => mass > 0) + 1];
    }
}

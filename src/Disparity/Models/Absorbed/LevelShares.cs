namespace Disparity;

/// <summary>How much of the fitted rows' residuals their absorbed levels took up.</summary>
/// <param name="Free">The share of each row's variance that its residual keeps: one minus its hat value in its levels.</param>
/// <param name="Seen">The share that a sandwich sees. A level within a cluster hides nothing from that cluster's sum.</param>
/// <param name="Rank">The number of effects, besides the intercept.</param>
/// <param name="Spent">The degrees of freedom that they cost the rows that keep their weight.</param>
internal sealed record LevelShares(double[] Free, double[] Seen, int Rank, double Spent)
{
    /// <summary>A residual with less than this share of its variance left is rounding error.</summary>
    public const double Nothing = 1e-6;

    /// <summary>The factor by which resampled scores fall short in their spread. A row counts by what it has left.</summary>
    public double Shortfall => Math.Sqrt(Free.Sum() / Free.Zip(Seen, (free, seen) => free * seen).Sum());

    /// <summary>Makes a block's scores as large as they would be had their levels not been fitted to them.</summary>
    public void Restore(RowBlock block)
    {
        var roots = block.Rows(block.Values);
        Spans.Max(block.Part(Seen), Nothing, roots);
        Spans.Sqrt(roots, roots);
        foreach (var scores in block.Scores.AllColumns)
        {
            Spans.Divide(block.Rows(scores), roots, scores);
        }
    }

    public LevelShares Select(int[] rows) =>
        new(Gather.Rows(Free, rows), Gather.Rows(Seen, rows), Rank, Spent * rows.Length / Free.Length);

    /// <summary>The variance of a row's levels' effects over that of its response, given its weight.</summary>
    public double RelativeVariance(int row, double weight) => (1 - Free[row]) / (Free[row] + weight * (1 - Free[row]));
}

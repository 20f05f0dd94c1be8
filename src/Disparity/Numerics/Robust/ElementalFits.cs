using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>
/// Surfaces through as many random rows as there are coefficients. A row that the earlier ones already span is passed over, so
/// rare factor levels never make a subset singular (the nonsingular subsampling of Koller and Stahel).
/// </summary>
internal sealed class ElementalFits(Matrix z, double[] y)
{
    // As a share of a row's length: what it must have of its own, beyond the rows taken so far.
    private const double LeastSlope = 1e-8;

    private readonly int[] order = [.. Enumerable.Range(0, z.Rows)];
    private readonly double[] squaredLengths = z.SquaredRowLengths();

    // These are padded with zeros to whole lanes. A row is copied when it is first drawn.
    private readonly double[]?[] rows = new double[z.Rows][];
    private readonly double[] surface = new double[Lanes.Pad(z.Columns)];
    private readonly double[] directions = new double[z.Columns * Lanes.Pad(z.Columns)];

    // A fixed seed makes every fit repeat exactly.
    private readonly Rng rng = new(1);

    /// <summary>Overwrites the coefficients with those of the next surface.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Next(Span<double> coefficients)
    {
        // The first `free` directions are those in which the surface can still move without leaving the rows taken so far.
        Array.Clear(surface);
        Array.Clear(directions);
        for (var j = 0; j < z.Columns; j++)
        {
            Direction(j)[j] = 1;
        }

        Span<double> slopes = stackalloc double[z.Columns];
        for (int drawn = 0, free = z.Columns; free > 0 && drawn < order.Length; drawn++)
        {
            var pick = rng.Next(drawn, order.Length);
            (order[drawn], order[pick]) = (order[pick], order[drawn]);
            var row = rows[order[drawn]] ??= Copy(order[drawn]);
            var pivot = 0;
            var steepest = 0.0;
            for (var j = 0; j < free; j++)
            {
                // Which is the steepest cannot be foreseen, so it is chosen without a branch.
                slopes[j] = Spans.Dot(row, Direction(j));
                pivot += (j - pivot) * (Math.Abs(slopes[j]) > steepest ? 1 : 0);
                steepest = double.MaxNative(steepest, Math.Abs(slopes[j]));
            }

            if (!(steepest * steepest > LeastSlope * LeastSlope * squaredLengths[order[drawn]]))
            {
                continue;
            }

            // The pivot's direction is used up, and the last free one takes its place.
            var inverse = 1 / slopes[pivot];
            Lanes.Swap(Direction(pivot), Direction(--free));
            slopes[pivot] = slopes[free];
            var used = Direction(free);
            Lanes.AddScaled(used, (y[order[drawn]] - Spans.Dot(row, surface)) * inverse, surface);
            for (var j = 0; j < free; j++)
            {
                Lanes.AddScaled(used, -slopes[j] * inverse, Direction(j));
            }
        }

        surface.AsSpan(0, z.Columns).CopyTo(coefficients);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Direction(int index) => directions.AsSpan(index * surface.Length, surface.Length);

    private double[] Copy(int row)
    {
        var values = new double[surface.Length];
        z.CopyRow(row, values);
        return values;
    }
}

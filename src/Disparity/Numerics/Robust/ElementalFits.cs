using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>
/// Surfaces through as many random rows as there are coefficients. A row that the earlier ones already span is passed over, so
/// rare factor levels never make a subset singular (the nonsingular subsampling of Koller and Stahel).
/// </summary>
internal sealed class ElementalFits
{
    private readonly int size;
    private readonly double[] y, rows, sizes, directions, slopes;
    private readonly int[] order;

    // A fixed seed makes every fit repeat exactly.
    private readonly Rng rng = new(1);

    public ElementalFits(Matrix z, double[] y)
    {
        (this.y, size) = (y, z.Columns);
        (rows, sizes, order) = (new double[z.Rows * size], new double[z.Rows], new int[z.Rows]);
        (directions, slopes) = (new double[size * size], new double[size]);
        for (var i = 0; i < z.Rows; i++)
        {
            z.CopyRow(i, rows.AsSpan(i * size, size));
            (sizes[i], order[i]) = (Statistics.Norm(rows.AsSpan(i * size, size)), i);
        }
    }

    /// <summary>Overwrites the coefficients with those of the next surface.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Next(Span<double> coefficients)
    {
        // The first `free` directions are those in which the surface can still move without leaving the rows taken so far.
        coefficients.Clear();
        Array.Clear(directions);
        for (var j = 0; j < size; j++)
        {
            directions[j * size + j] = 1;
        }

        for (int drawn = 0, free = size; free > 0 && drawn < order.Length; drawn++)
        {
            var pick = rng.Next(drawn, order.Length);
            (order[drawn], order[pick]) = (order[pick], order[drawn]);
            var row = rows.AsSpan(order[drawn] * size, size);
            var pivot = 0;
            for (var j = 0; j < free; j++)
            {
                slopes[j] = Lanes.Dot(row, Direction(j));
                pivot = Math.Abs(slopes[j]) > Math.Abs(slopes[pivot]) ? j : pivot;
            }

            if (!(Math.Abs(slopes[pivot]) > 1e-8 * sizes[order[drawn]]))
            {
                continue;
            }

            var inverse = 1 / slopes[pivot];
            Lanes.AddMultiple(Direction(pivot), (y[order[drawn]] - Lanes.Dot(row, coefficients)) * inverse, coefficients);
            for (var j = 0; j < free; j++)
            {
                if (j != pivot)
                {
                    Lanes.AddMultiple(Direction(pivot), -slopes[j] * inverse, Direction(j));
                }
            }

            Direction(--free).CopyTo(Direction(pivot));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Direction(int index) => directions.AsSpan(index * size, size);
}

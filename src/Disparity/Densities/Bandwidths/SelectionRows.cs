namespace Disparity;

/// <summary>The rows on which bandwidths are cross-validated.</summary>
internal static class SelectionRows
{
    /// <summary>Cross-validation is quadratic, so larger data are represented by a sample of this many rows.</summary>
    public const int Limit = 1500;

    // A covariate this many spreads from its median would set the bandwidth by its own isolation.
    private const double FarCovariate = 6;

    /// <summary>The rows that are neither outliers nor far out in a continuous covariate.</summary>
    public static int[] Ordinary(DensityLayout layout, bool[]? isOutlier)
    {
        var excluded = isOutlier?.ToArray() ?? new bool[layout.Rows];
        foreach (var covariate in layout.Covariates.Where(covariate => !covariate.IsDiscrete))
        {
            var center = Statistics.Median(covariate.Values);
            var limit = FarCovariate * Statistics.Spread(covariate.Values, center);
            for (var row = 0; row < excluded.Length; row++)
            {
                excluded[row] |= Math.Abs(covariate.Values[row] - center) > limit;
            }
        }

        int[] rows = [.. Enumerable.Range(0, layout.Rows).Where(row => !excluded[row])];
        return 3 * rows.Length >= layout.Rows ? rows : [.. Enumerable.Range(0, layout.Rows)];
    }

    /// <summary>At most <see cref="Limit"/> of the rows, drawn from their sorted order so that the order of the data does not matter.</summary>
    public static int[] Sample(DensityLayout layout, int[] rows)
    {
        if (rows.Length <= Limit)
        {
            return rows;
        }

        double[][] keys = [.. layout.Covariates.Concat(layout.Responses).Select(variable => variable.Values)];
        var sorted = rows.ToArray();
        Array.Sort(sorted, (a, b) =>
        {
            var order = 0;
            for (var k = 0; k < keys.Length && order == 0; k++)
            {
                order = keys[k][a].CompareTo(keys[k][b]);
            }

            return order;
        });

        var rng = new Rng(0);
        for (var i = 0; i < Limit; i++)
        {
            var j = rng.Next(i, sorted.Length);
            (sorted[i], sorted[j]) = (sorted[j], sorted[i]);
        }

        return sorted[..Limit];
    }
}

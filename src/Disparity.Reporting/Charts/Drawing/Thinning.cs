namespace Disparity.Reporting;

/// <summary>Chooses which points of a crowd to draw.</summary>
internal static class Thinning
{
    /// <summary>
    /// Keeps all the rows if they fit the budget. Otherwise a seeded sample of that size shows where they are dense,
    /// and one more from each empty cell of a grid keeps every stray point on the chart.
    /// </summary>
    public static int[] Select(int[] rows, double[] x, double[] y, int budget, int cellsAcross)
    {
        if (rows.Length <= budget)
        {
            return rows;
        }

        AxisWindow across = AxisWindow.Spanning(rows.Select(row => x[row])), up = AxisWindow.Spanning(rows.Select(row => y[row]));
        var rng = new Rng(1);
        HashSet<int> kept = [.. Enumerable.Range(0, budget).Select(k => rows[(int)((k + rng.NextDouble()) * rows.Length / budget)])];
        HashSet<(int, int)> covered = [.. kept.Select(Cell)];
        kept.UnionWith(rows.Where(row => covered.Add(Cell(row))));
        return [.. kept.Order()];

        (int, int) Cell(int row) =>
            ((int)(cellsAcross * (x[row] - across.Low) / across.Width), (int)(0.6 * cellsAcross * (y[row] - up.Low) / up.Width));
    }
}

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

        AxisWindow across = AxisWindow.Spanning(Gather.Rows(x, rows));
        AxisWindow up = AxisWindow.Spanning(Gather.Rows(y, rows));
        var rng = new Rng(1);
        HashSet<int> kept = [.. Enumerable.Range(0, budget).Select(k => rows[(int)((k + rng.NextDouble()) * rows.Length / budget)])];
        var isCovered = new bool[(cellsAcross + 1) * (cellsAcross + 1)];
        foreach (int row in kept)
        {
            isCovered[Cell(row)] = true;
        }

        foreach (int row in rows)
        {
            ref bool covered = ref isCovered[Cell(row)];
            if (!covered)
            {
                covered = true;
                kept.Add(row);
            }
        }

        return [.. kept.Order()];

        int Cell(int row) =>
            Step((x[row] - across.Low) / across.Width) * (cellsAcross + 1) + Step(0.6 * (y[row] - up.Low) / up.Width);

        int Step(double share) => Math.Clamp((int)(cellsAcross * share), 0, cellsAcross);
    }
}

namespace Disparity.Reporting;

/// <summary>A line over dates for each color: through the rows if each has a date to itself, and else through medians.</summary>
internal static class TimeLine
{
    // A line through more rows than a panel has pixels is a blot.
    private const int MostJoined = 1000;

    private const int PixelsPerPeriod = 10;

    // A median of fewer rows jumps about, and follows a single stray one.
    private const int RowsPerPeriod = 10;
    private const int FewestPeriods = 12;

    public static void Draw(Panel panel, DataAxis dates, DataAxis numbers, int[] rows, RowGroups? groups)
    {
        int[] inView = Array.FindAll(rows, row => dates.Window.Contains(dates.Values[row]));
        RowGroup[] series = [.. RowGroups.Split(groups, inView)];
        bool joinsRows = series.All(group => group.Rows.Length <= MostJoined
            && group.Rows.DistinctBy(row => dates.Values[row]).Count() == group.Rows.Length);
        double filled = Math.Max(rows.Length / Math.Max(series.Length, 1) / (double)RowsPerPeriod, FewestPeriods);
        Period period = Period.For(dates.Window, Math.Min(filled, panel.Size.Width / PixelsPerPeriod));
        double[] edges = period.Edges(dates.Window);
        foreach (RowGroup group in series)
        {
            IEnumerable<int[]> stops = joinsRows
                ? group.Rows.OrderBy(row => dates.Values[row]).Select(row => new[] { row })
                : group.Rows.GroupBy(row => Selection.LastAtMost(edges, dates.Values[row]))
                    .OrderBy(members => members.Key)
                    .Select(members => members.ToArray());
            (double X, double Y)[] points = [.. stops.Select(stop => (Median(dates, stop), Median(numbers, stop)))];
            double[] x = Array.ConvertAll(points, point => point.X);
            double[] y = Array.ConvertAll(points, point => numbers.Window.Pin(point.Y));

            // The rows under the line answer the pointer, with their true values where the line is pinned.
            panel.Line(null, x, y, group.Color, width: joinsRows ? 1.5 : 2.2)
                .With(("legendgroup", group.Name), ("hoverinfo", "skip"));
        }

        panel.Figure.Caption(joinsRows ? "" : $"Lines join the medians of each {period.Name}.");
    }

    private static double Median(DataAxis axis, int[] rows) => Statistics.MedianInPlace(Gather.Rows(axis.Values, rows));
}

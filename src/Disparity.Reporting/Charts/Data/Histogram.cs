namespace Disparity.Reporting;

/// <summary>Counts the rows at each level, or in each bin of a number or date, with the colors stacked.</summary>
internal static class Histogram
{
    private const int FewestBins = 8;
    private const int PixelsPerBin = 9;

    // In bins. A value that rounding has put this far below an edge is on it.
    private const double EdgeSlack = 1e-9;

    // Whole numbers that span no more than this get a bar each.
    private const int MostSingles = 30;

    public static void Draw(Panel panel, DataAxis axis, int[] rows, RowGroups? groups)
    {
        axis.Label(panel);
        if (rows.Length == 0)
        {
            return;
        }

        // Rice's rule.
        double wanted = Math.Min(Math.Max(2 * Math.Cbrt(rows.Length), FewestBins), panel.Size.Width / PixelsPerBin);
        (double[] edges, Func<int, string> nameOf) = Bins(axis, wanted);
        double[] centers = [.. edges.Zip(edges.Skip(1), (from, to) => from / 2 + to / 2)];
        double width = (edges[^1] - edges[0]) / centers.Length * (axis.Levels is null ? 0.92 : 0.8);
        foreach (RowGroup group in RowGroups.Split(groups, rows))
        {
            var counts = new double[centers.Length];
            foreach (double value in group.Rows.Select(row => axis.Values[row]).Where(axis.Window.Contains))
            {
                counts[Selection.LastAtMost(edges.AsSpan(..^1), value + EdgeSlack * width)]++;
            }

            string owner = group.Name is null ? "" : group.Name + ": ";
            string[] hover = [.. counts.Select(
                (count, bin) => ChartText.Lines(nameOf(bin), owner + NumberText.Count((long)count, "row")))];
            panel.Bars(group.Name, centers, counts, group.Color, width).With(("hoverinfo", "text"), ("hovertext", hover));
        }

        var drawn = new AxisWindow(edges[0], edges[^1]);
        MarkFarRows(panel, axis.Name, Array.FindAll(axis.Values, value => value < axis.Window.Low), drawn.Widened(0.1).Low);
        MarkFarRows(panel, axis.Name, Array.FindAll(axis.Values, value => value > axis.Window.High), drawn.Widened(0.1).High);
    }

    /// <summary>The edges of the bins, each of which holds its lower edge, and a bin's name.</summary>
    private static (double[] Edges, Func<int, string> NameOf) Bins(DataAxis axis, double wanted)
    {
        AxisWindow window = axis.Window;
        if (axis.Levels is { } levels)
        {
            return (window.Grid(levels.Names.Count + 1), bin => levels.Names[bin]);
        }

        if (axis.IsDate)
        {
            Period period = Period.For(window, 1.5 * wanted);
            double[] starts = period.Edges(window);
            return (starts, bin => $"The {period.Name} from {DateText.OfDays(starts[bin])}");
        }

        bool isWhole = axis.Values.All(value => double.IsInteger(value) || double.IsNaN(value));
        double step = window.RoundStep(wanted);
        if (isWhole && (step <= 1 || window.Width <= MostSingles))
        {
            double[] halves =
                [.. Enumerable.Range(0, (int)(window.High - window.Low) + 2).Select(bin => window.Low + bin - 0.5)];
            return (halves, bin => Node.Number.Format(window.Low + bin));
        }

        double first = Math.Floor(window.Low / step + EdgeSlack);
        int count = (int)(Math.Floor(window.High / step + EdgeSlack) - first) + 1;
        double[] edges = [.. Enumerable.Range(0, count + 1).Select(bin => window.Round((first + bin) * step))];
        return (edges, bin => $"From {Node.Number.Format(edges[bin])} to under {Node.Number.Format(edges[bin + 1])}");
    }

    /// <summary>A bar of two rows beside one of thousands would not show, so far rows get a cross with their count.</summary>
    private static void MarkFarRows(Panel panel, string name, double[] values, double place)
    {
        if (values.Length == 0)
        {
            return;
        }

        string count = NumberText.Count(values.Length, "row");
        string range = string.Join(" to ", new[] { values.Min(), values.Max() }.Distinct().Select(panel.XText));
        panel.Markers(null, [place], [0], Palette.Data, "x", size: 9).With(
            ("mode", "markers+text"), ("text", new[] { count }), ("textposition", "top center"), ("textfont.size", 11),
            ("cliponaxis", false), ("hoverinfo", "text"), ("hovertext", new[] { ChartText.Lines(count, range) }));
        panel.Figure.Caption($"A cross stands for {count} off the scale, where {name} is {range}.");
    }
}

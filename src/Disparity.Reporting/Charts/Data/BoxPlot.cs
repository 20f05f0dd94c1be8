namespace Disparity.Reporting;

/// <summary>Tukey's boxes for each level and color. They are plain lines, so that a still picture has them too.</summary>
internal static class BoxPlot
{
    // In interquartile ranges beyond the box.
    private const double WhiskerReach = 1.5;

    // Fewer rows than a box has lines get their median alone.
    private const int FewestRows = 5;

    public static void Draw(Panel panel, DataAxis factor, DataAxis numbers, int[] rows, RowGroups? groups, bool upright)
    {
        var slots = new LevelSlots(factor, groups);
        double halfWidth = 0.38 * slots.Width;
        Func<double, string> text = upright ? panel.YText : panel.XText;
        foreach (RowGroup group in RowGroups.Split(groups, rows))
        {
            Box[] boxes = [.. RowGroups.Split(factor.Levels, group.Rows).Select(level => new Box(
                level.Name!, slots.Center(level.Index, group.Index), halfWidth, Gather.Rows(numbers.Values, level.Rows)))];
            var outlines = boxes.Where(box => box.Count >= FewestRows).SelectMany(box => box.Outline());
            Add(outlines, width: 1.3).With(("hoverinfo", "skip"));
            var medians = Add(boxes.SelectMany(box => box.MedianLine()), width: 3);
            panel.Hover(medians, () => [.. boxes.SelectMany(box => box.MedianLine().Select(_ => Hover(box)))]);

            Plotly.NET.Trace Add(IEnumerable<(double Across, double Along)> points, double width)
            {
                double[] across = [.. points.Select(point => point.Across)];
                double[] along = [.. points.Select(point => numbers.Window.Pin(point.Along))];
                return panel.Line(null, upright ? across : along, upright ? along : across, group.Color, width: width)
                    .With(("legendgroup", group.Name));
            }

            string Hover(Box box) => ChartText.Lines(
                string.Join(", ", new[] { box.Level, group.Name }.OfType<string>().Distinct()),
                NumberText.Count(box.Count, "row"),
                $"Median {text(box.Quartiles.Median)}",
                $"Quartiles {text(box.Quartiles.Lower)} and {text(box.Quartiles.Upper)}");
        }

        panel.Figure.Caption("Boxes show the median and quartiles, and whiskers reach at most 1.5 box lengths further.");
    }

    private sealed class Box(string level, double center, double halfWidth, double[] values)
    {
        private static readonly (double, double) Gap = (double.NaN, double.NaN);

        public string Level => level;

        public int Count => values.Length;

        public Quartiles Quartiles { get; } = Quartiles.InPlace([.. values]);

        public (double Across, double Along)[] MedianLine() =>
            [(center - halfWidth, Quartiles.Median), (center, Quartiles.Median), (center + halfWidth, Quartiles.Median), Gap];

        public (double Across, double Along)[] Outline()
        {
            (double lower, _, double upper) = Quartiles;
            (double left, double right) = (center - halfWidth, center + halfWidth);
            AxisWindow whiskers =
                upper > lower ? AxisWindow.Near(values, new(lower, upper), WhiskerReach) : new(lower, upper);
            return
            [
                (left, lower), (right, lower), (right, upper), (left, upper), (left, lower), Gap,
                (center, lower), (center, whiskers.Low), Gap,
                (center, upper), (center, whiskers.High), Gap,
            ];
        }
    }
}

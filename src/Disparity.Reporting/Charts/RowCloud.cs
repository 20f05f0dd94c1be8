namespace Disparity.Reporting;

/// <summary>Draws a point for each row: outliers marked and labeled, crowds thinned, and the row named on hover.</summary>
/// <param name="labelOf">The name of a row.</param>
/// <param name="isOutlier">Whether each row is flagged.</param>
/// <param name="weights">Each row's robustness weight, if it has one.</param>
internal sealed class RowCloud(Func<int, string> labelOf, bool[] isOutlier, double[]? weights = null)
{
    private const int RegularBudget = 1500, OutlierBudget = 3000, PixelsPerLabel = 40;

    // A rare group keeps this many rows, although its share of the budget is less.
    private const int GroupBudget = 100;

    // How far an axis stretches for outliers, in widths of the bulk. A few strays leave the bulk a third of it or more.
    // A crowd of them, at least five and a tenth of the rows, is part of the picture.
    private const double StrayReach = 1.5, CrowdReach = 10;
    private const int CrowdRows = 5;
    private const double CrowdShare = 0.1;

    public bool[] IsOutlier => isOutlier;

    /// <summary>The groups that color the ordinary rows, if any.</summary>
    public RowGroups? Groups { get; init; }

    private int[] RegularRows => field ??= [.. Enumerable.Range(0, isOutlier.Length).Where(row => !isOutlier[row])];

    public static RowCloud Of(
        RegressionFit fit, double falseAlarmRate = RowResiduals.DefaultFalseAlarmRate, RowGroups? groups = null) =>
        new(fit.Model.Frame.RowLabel, fit.Residuals.Flag(falseAlarmRate), fit.Residuals.Weights) { Groups = groups };

    /// <summary>A window on all the values but the outliers that would flatten the rest.</summary>
    public AxisWindow WindowOn(double[] values) =>
        WindowAround(AxisWindow.Fenced(Gather.Rows(values, RegularRows), reach: 100), values);

    /// <summary>The bulk, and as many of the other values as leave it in view.</summary>
    public static AxisWindow WindowAround(AxisWindow bulk, double[] values)
    {
        AxisWindow near = AxisWindow.Near(values, bulk, StrayReach);
        AxisWindow far = AxisWindow.Near(values, bulk, CrowdReach);
        int between = values.Count(value => far.Contains(value) && !near.Contains(value));
        return between >= Math.Max(CrowdRows, CrowdShare * values.Length) ? far : near;
    }

    /// <summary>Draws the rows, pinning those outside a window to its edge, and returns the extent of what it drew.</summary>
    public (AxisWindow X, AxisWindow Y) Draw(Panel panel, double[] x, double[] y, AxisWindow across, AxisWindow up)
    {
        double[] shownX = across.Pin(x);
        double[] shownY = up.Pin(y);
        List<int> regularRows = new(x.Length), outliers = [], pinnedRows = [], pinnedOutliers = [];
        for (int row = 0; row < x.Length; row++)
        {
            if (double.IsFinite(shownX[row] + shownY[row]))
            {
                bool isPinned = shownX[row] != x[row] || shownY[row] != y[row];
                (List<int> inside, List<int> pinned) =
                    isOutlier[row] ? (outliers, pinnedOutliers) : (regularRows, pinnedRows);
                (isPinned ? pinned : inside).Add(row);
            }
        }

        int drawn = regularRows.Count + outliers.Count + pinnedRows.Count + pinnedOutliers.Count;
        double size = drawn switch { <= 100 => 8, <= 1000 => 6, _ => 4 };
        (AxisWindow X, AxisWindow Y) extent = (AxisWindow.Spanning(shownX), AxisWindow.Spanning(shownY));
        var labeled = new List<int>();
        foreach (RowGroup group in RowGroups.Split(Groups, [.. regularRows]))
        {
            AddRegular(group);
        }

        if (drawn < x.Length)
        {
            panel.Figure.Caption($"Not drawn, for want of a value: {NumberText.Count(x.Length - drawn, "row")}.");
        }

        AddNotable("Outlier", [.. outliers], Palette.Outlier, "diamond");
        AddNotable("Outlier, off the scale", [.. pinnedOutliers], Palette.Outlier, "x");
        AddNotable("Row, off the scale", [.. pinnedRows], Palette.Data, "x");
        AddLabels();
        return extent;

        void AddRegular(RowGroup group)
        {
            int budget =
                Math.Max((int)((long)RegularBudget * group.Rows.Length / Math.Max(regularRows.Count, 1)), GroupBudget);
            int[] sample = Thinning.Select(group.Rows, shownX, shownY, budget, cellsAcross: Groups is null ? 50 : 25);

            // Faint enough for a curve of the same color to show through a crowd.
            double opacity = Groups is null ? 0.65 : 0.55;
            Add(group.Name ?? "Row", sample, Groups is null ? Palette.Data : group.Color,
                "circle", size, drawn <= 100 ? 0.9 : opacity);
            if (sample.Length < group.Rows.Length)
            {
                string kept = RegularRows.Length < x.Length ? "outliers" : "stray ones";
                panel.Figure.Caption(
                    $"The {NumberText.Count(x.Length)} rows are thinned but the {kept} are kept, so they look more common than they are.");
            }
        }

        void AddNotable(string name, int[] notable, string color, string symbol)
        {
            int[] kept = Thinning.Select(notable, shownX, shownY, OutlierBudget, cellsAcross: (int)(panel.Size.Width / 4));
            Add(name, kept, color, symbol, size + (symbol == "x" ? 3 : 1.5), 0.9);
            labeled.AddRange(notable);
            if (notable.Length > OutlierBudget)
            {
                panel.Figure.Caption("Outliers that would lie on top of each other share a marker.");
            }

            if (symbol == "x" && notable.Length > 0)
            {
                panel.Figure.Caption("Crosses lie far beyond the edge; hover for their values.");
            }
        }

        void Add(string name, int[] chosen, string color, string symbol, double markerSize, double opacity)
        {
            if (chosen.Length > 0)
            {
                double[] atX = Array.ConvertAll(chosen, row => extent.X.Round(shownX[row]));
                double[] atY = Array.ConvertAll(chosen, row => extent.Y.Round(shownY[row]));
                var markers = panel.Markers(name, atX, atY, color, symbol, markerSize)
                    .With(("marker.opacity", opacity), ("marker.line.width", 0));
                panel.Hover(markers, () => Array.ConvertAll(chosen, Hover));
            }
        }

        string Hover(int row) => ChartText.Lines(new[]
        {
            "Row " + labelOf(row),
            Groups?.LevelOf(row),
            panel.PointText(x[row], y[row]),
            weights is null ? null : "Weight " + NumberText.Short(Math.Round(weights[row], 3)),
        }.OfType<string>());

        // Labels that would overprint each other are left to the hover.
        void AddLabels()
        {
            if (labeled.Count > panel.Size.Width / PixelsPerLabel)
            {
                labeled.RemoveAll(row => shownY[row] == y[row]);
            }

            int[] apart = labeled.Count > panel.Size.Width / PixelsPerLabel
                ? []
                : [.. labeled.Where(row => !labeled.Exists(other => other != row && Overlap(row, other)))];
            if (apart.Length > 0)
            {
                panel.Add("scatter", null, Gather.Rows(shownX, apart), Gather.Rows(shownY, apart)).With(
                    ("mode", "markers+text"), ("marker.color", Palette.Clear), ("marker.size", size), ("textposition", "top center"),
                    ("text", Array.ConvertAll(apart, row => ChartText.Escape(Label(row)))),
                    ("textfont.size", 11), ("hoverinfo", "skip"), ("cliponaxis", false));
            }
        }

        // The axis does not tell how high a pinned row is, and a printed chart has no hover.
        string Label(int row) =>
            ChartText.Shorten(labelOf(row), 16) + (shownY[row] == y[row] ? "" : $" ({panel.YText(y[row])})");

        bool Overlap(int row, int other) =>
            Math.Abs(shownX[row] - shownX[other]) / extent.X.Width * panel.Size.Width < 6 + 8 * Label(row).Length
            && (shownY[other] - shownY[row]) / extent.Y.Width * panel.Size.Height is > -20 and < 48;
    }
}

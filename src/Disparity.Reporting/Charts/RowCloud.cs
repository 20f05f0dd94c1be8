namespace Disparity.Reporting;

/// <summary>Draws a point for each row: outliers marked and labeled, crowds thinned, and the row named on hover.</summary>
/// <param name="labelOf">The name of a row.</param>
/// <param name="isOutlier">Whether each row is flagged.</param>
/// <param name="weights">Each row's robustness weight, if it has one.</param>
internal sealed class RowCloud(Func<int, string> labelOf, bool[] isOutlier, double[]? weights = null)
{
    private const int RegularBudget = 1500, OutlierBudget = 3000, PixelsPerLabel = 40;

    public bool[] IsOutlier => isOutlier;

    private int[] RegularRows => field ??= [.. Enumerable.Range(0, isOutlier.Length).Where(row => !isOutlier[row])];

    public static RowCloud Of(RegressionFit fit, double falseAlarmRate = RowResiduals.DefaultFalseAlarmRate) =>
        new(fit.Model.Frame.RowLabel, fit.Residuals.Flag(falseAlarmRate), fit.Residuals.Weights);

    /// <summary>A window on all the values but the outliers that would flatten the rest.</summary>
    public AxisWindow WindowOn(double[] values)
    {
        AxisWindow core = AxisWindow.Fenced(Gather.Rows(values, RegularRows), reach: 100);
        return AxisWindow.Near(values, core, reach: 20);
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
                (isOutlier[row] ? isPinned ? pinnedOutliers : outliers : isPinned ? pinnedRows : regularRows).Add(row);
            }
        }

        int drawn = regularRows.Count + outliers.Count + pinnedRows.Count + pinnedOutliers.Count;
        double size = drawn <= 100 ? 8 : drawn <= 1000 ? 6 : 4;
        (AxisWindow X, AxisWindow Y) extent = (AxisWindow.Spanning(shownX), AxisWindow.Spanning(shownY));
        var labeled = new List<int>();

        int[] regular = [.. regularRows];
        int[] sample = Thinning.Select(regular, shownX, shownY, RegularBudget, cellsAcross: 50);
        Add("Row", sample, Palette.Data, "circle", size, drawn <= 100 ? 0.9 : 0.65);
        if (regular.Length > RegularBudget)
        {
            panel.Figure.Caption(
                $"The {NumberText.Count(drawn)} rows are thinned but the outliers are kept, so they look more common than they are.");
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

        void AddNotable(string name, int[] notable, string color, string symbol)
        {
            int[] kept = Thinning.Select(notable, shownX, shownY, OutlierBudget, cellsAcross: (int)(panel.Size.Width / 4));
            Add(name, kept, color, symbol, size + 1.5, 0.9);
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
                panel.Markers(name, atX, atY, color, symbol, markerSize).With(
                    ("marker.opacity", opacity), ("marker.line.width", 0),
                    ("hoverinfo", "text"), ("hovertext", Array.ConvertAll(chosen, Hover)));
            }
        }

        string Hover(int row) => ChartText.Lines(
        [
            "Row " + labelOf(row), $"({NumberText.Short(x[row])}, {NumberText.Short(y[row])})",
            .. weights is null ? Array.Empty<string>() : ["Weight " + NumberText.Short(Math.Round(weights[row], 3))],
        ]);

        // Labels that would overprint each other are left to the hover.
        void AddLabels()
        {
            int[] apart = labeled.Count > panel.Size.Width / PixelsPerLabel
                ? []
                : [.. labeled.Where(row => !labeled.Exists(other => other != row && Overlap(row, other)))];
            if (apart.Length > 0)
            {
                panel.Add("scatter", null, Gather.Rows(shownX, apart), Gather.Rows(shownY, apart)).With(
                    ("mode", "markers+text"), ("marker.color", Palette.Clear), ("marker.size", size), ("textposition", "top center"),
                    ("text", Array.ConvertAll(apart, row => ChartText.Escape(ChartText.Shorten(labelOf(row), 16)))),
                    ("textfont.size", 11), ("hoverinfo", "skip"), ("cliponaxis", false));
            }
        }

        bool Overlap(int row, int other) =>
            Math.Abs(shownX[row] - shownX[other]) / extent.X.Width * panel.Size.Width < 6 + 8 * Math.Min(labelOf(row).Length, 16)
            && (shownY[other] - shownY[row]) / extent.Y.Width * panel.Size.Height is > -20 and < 48;
    }
}

using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>
/// A panel of rows against one covariate, in a chart with a slider. Every stop repeats it, so it shows few rows and digits.
/// </summary>
internal sealed class Scene
{
    private const int RowBudget = 150, CellsAcross = 12;

    private readonly AxisWindow _across;
    private readonly AxisWindow _up;
    private readonly CovariateSweep _sweep;
    private readonly ModelFrame _frame;

    /// <param name="panel">The panel.</param>
    /// <param name="frame">The rows.</param>
    /// <param name="sweep">The covariate.</param>
    /// <param name="y">Each row's height.</param>
    /// <param name="up">The heights to show. Points beyond are pinned to the edge.</param>
    public Scene(Panel panel, ModelFrame frame, CovariateSweep sweep, double[] y, AxisWindow up)
    {
        Panel = panel;
        _frame = frame;
        _sweep = sweep;
        _across = sweep.Window;
        _up = up;
        X = sweep.RowPositions(y.Length);
        Y = y;
        double[] pinned = up.Pin(y);
        int[] finite = [.. Enumerable.Range(0, y.Length).Where(row => double.IsFinite(pinned[row]))];
        Rows = Thinning.Select(finite, _across.Pin(X), pinned, RowBudget, CellsAcross);
        panel.Figure.Caption(Rows.Length < y.Length
            ? $"{Rows.Length} of the {NumberText.Count(y.Length)} rows are drawn. "
                + "Strays are kept, so they look more common than they are."
            : "");
        Height = AxisWindow.Spanning([up.Low, up.High, .. pinned]).Widened(0.06);
        panel.YRange(Height);
        panel.XRange(AxisWindow.Spanning([_across.Low, _across.High, .. _across.Pin(X)]).Widened(0.06));
        sweep.LabelAxis(panel);
    }

    public Panel Panel { get; }

    public double[] X { get; }

    public double[] Y { get; }

    /// <summary>The rows that are drawn.</summary>
    public int[] Rows { get; }

    /// <summary>The stretch of the vertical axis.</summary>
    public AxisWindow Height { get; }

    /// <summary>Values rounded to a pixel of an axis, or a little finer.</summary>
    public static double[] Coarse(IEnumerable<double> values, AxisWindow axis)
    {
        const double Pixels = 500;
        double decimals = Math.Ceiling(Math.Log10(Pixels / axis.Width));
        double factor = Math.Pow(10, Math.Abs(decimals));
        return [.. values.Select(value =>
            decimals >= 0 ? Math.Round(value * factor) / factor : Math.Round(value / factor) * factor)];
    }

    public void DrawRows(string name, IEnumerable<int> rows, string color, string symbol = "circle", double size = 7)
    {
        string[] labels = [.. rows.Select(row => ChartText.Escape("Row " + _frame.RowLabel(row)))];
        DrawPoints(name, rows.Select(row => (X[row], Y[row])), color, symbol, size)
            .With(("hoverinfo", "text"), ("hovertext", labels));
    }

    /// <summary>With no points it draws a gap, so that the legend is the same at every stop.</summary>
    public Trace DrawPoints(string name, IEnumerable<(double X, double Y)> points, string color, string symbol, double size)
    {
        var (x, y) = Place(points.DefaultIfEmpty((double.NaN, double.NaN)));
        return Panel.Markers(name, x, y, color, symbol, size).With(("marker.line.width", 0));
    }

    public void DrawLine(string name, IEnumerable<(double X, double Y)> points, string color, string dash, double width)
    {
        var (x, y) = Place(points);
        Panel.Line(name, x, y, color, dash, width).With(("hoverinfo", "skip"));
    }

    /// <summary>Draws a value for each of the sweep's: a short level line at each level of a factor.</summary>
    public void DrawCurve(string name, double[] values, string color, string dash = "solid")
    {
        double[] x = _sweep.Positions;
        if (_sweep.IsDiscrete)
        {
            x = [.. x.SelectMany(level => new[] { level - 0.3, level + 0.3, double.NaN })];
            values = [.. values.SelectMany(value => new[] { value, value, double.NaN })];
        }
        else if (x.Zip(values).All(IsOnChord))
        {
            x = [x[0], x[^1]];
            values = [values[0], values[^1]];
        }

        Panel.Line(name, Coarse(x, _across), Coarse(values, _up), color, dash);

        bool IsOnChord((double X, double Y) point) =>
            Math.Abs(double.Lerp(values[0], values[^1], (point.X - x[0]) / (x[^1] - x[0])) - point.Y) < 1e-4 * _up.Width;
    }

    private (double[] X, double[] Y) Place(IEnumerable<(double X, double Y)> points)
    {
        AxisWindow inside = Height.Widened(-0.02);
        (double X, double Y)[] shown =
            [.. points.Select(point => (_across.Pin(point.X), Math.Clamp(point.Y, inside.Low, inside.High)))];
        Panel.Figure.Caption(shown.SequenceEqual(points) ? "" : "Points far off the scale are drawn at its edge.");
        return (Coarse(shown.Select(point => point.X), _across), Coarse(shown.Select(point => point.Y), _up));
    }
}

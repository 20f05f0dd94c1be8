using System.Text;
using System.Text.Json.Nodes;

namespace Disparity.Reporting;

/// <summary>One trace of a <see cref="StillPicture"/>.</summary>
internal sealed class StillTrace(JsonNode? trace, int index)
{
    private const int Shades = 24;

    private readonly double[] _x = trace.Numbers("x"), _y = trace.Numbers("y");
    private readonly string _type = trace.Text("type") ?? "scatter", _mode = trace.Text("mode") ?? "lines";

    public (string X, string Y) Panel { get; } = (trace.Text("xaxis") ?? "x", trace.Text("yaxis") ?? "y");

    public bool CanDraw =>
        _type is "scatter" or "bar" or "heatmap" && trace.Text("orientation") != "h" && _x.Any(double.IsFinite) && _y.Any(double.IsFinite);

    public bool IsEmpty =>
        _type == "scatter" && trace.Items("x").Concat(trace.Items("y")).All(item => FigureJson.AsText(item) is null) && !CanDraw;

    public string? LegendName => _type == "heatmap" || trace.IsOff("showlegend") ? null : trace.Text("name");

    public IEnumerable<double> XValues => _x;

    public IEnumerable<double> YValues => _type == "bar" ? _y.Append(0) : _y;

    private string Color => trace.Text("marker.color") ?? trace.Text("line.color") ?? Palette.Series(index);

    public void Draw(Svg svg, StillAxis x, StillAxis y)
    {
        (double X, double Y)[] points = [.. _x.Zip(_y, (a, b) => (x.Pixel(a), y.Pixel(b)))];
        if (_type == "heatmap")
        {
            DrawHeatMap(svg, x, y);
        }
        else if (_type == "bar")
        {
            double half = _x.Length > 1 ? Math.Abs(x.Pixel(_x[1]) - x.Pixel(_x[0])) : 40;
            half = 0.47 * (trace.Number("width", 0) is > 0 and var width ? x.Pixel(_x[0] + width) - x.Pixel(_x[0]) : half);
            svg.Fill(string.Concat(points.Where(IsPoint).Select(p => Svg.Box(p.X - half, p.Y, p.X + half, y.Pixel(0)))), Color);
        }
        else
        {
            DrawScatter(svg, points);
            foreach (var (point, label) in points.Zip(_mode.Contains("text") ? trace.Texts("text") : [])
                .Where(p => p.Second != "" && IsPoint(p.First)))
            {
                svg.Text(label, point.X, point.Y - 12, size: 11);
            }
        }
    }

    public void DrawKey(Svg svg, double x, double y)
    {
        if (_type == "bar" || trace.Text("fill") == "toself")
        {
            svg.Fill(Svg.Box(x, y - 5, x + 24, y + 5), trace.Text("fillcolor") ?? Color);
        }
        else
        {
            DrawScatter(svg, _mode.Contains("lines") ? [(x, y), (x + 24, y)] : [(x + 12, y)]);
        }
    }

    private static bool IsPoint((double X, double Y) point) => double.IsFinite(point.X + point.Y);

    private void DrawScatter(Svg svg, (double X, double Y)[] points)
    {
        string line = string.Concat(
            points.Select((p, i) => IsPoint(p) ? (i > 0 && IsPoint(points[i - 1]) ? " " : "M") + Svg.Point(p.X, p.Y) : ""));
        if (trace.Text("fill") == "toself")
        {
            svg.Fill(line, trace.Text("fillcolor") ?? Color);
        }
        else if (_mode.Contains("lines"))
        {
            svg.Stroke(line, trace.Text("line.color") ?? Color, trace.Number("line.width", 2), trace.Text("line.dash"));
        }

        if (_mode.Contains("markers"))
        {
            // A marker is the cap of a tiny stroke: a square cap on a diagonal stroke is a diamond.
            double size = trace.Number("marker.size", 6);
            (string stroke, string cap, double width) = trace.Text("marker.symbol") switch
            {
                null or "circle" => ("h.01", "round", size),
                "x" => ("m-4-4 8 8m0-8-8 8", "butt", 2.5),
                "square" => ("h.01", "square", size),
                _ => ("l.01.01", "square", 0.85 * size),
            };
            string marks = string.Concat(points.Where(IsPoint).Select(p => $"M{Svg.Point(p.X, p.Y)}{stroke}"));
            svg.Stroke(marks, Color, width, cap: cap, opacity: trace.Number("marker.opacity", 1));
        }
    }

    /// <summary>One path for each shade keeps the picture small.</summary>
    private void DrawHeatMap(Svg svg, StillAxis x, StillAxis y)
    {
        double[][] z = [.. trace.Items("z").Select(row => (row as JsonArray ?? []).Select(FigureJson.AsNumber).ToArray())];
        double top = trace.Number("zmax", z.SelectMany(row => row).Where(double.IsFinite).DefaultIfEmpty(1).Max());
        StringBuilder[] paths = [.. Enumerable.Range(0, Shades + 1).Select(_ => new StringBuilder())];
        for (int i = 0; i < Math.Min(z.Length, _y.Length); i++)
        {
            int[] shades = [.. z[i].Take(_x.Length).Select(value => Math.Clamp((int)Math.Round(Shades * value / top), 0, Shades))];
            for (int from = 0, to = 1; to <= shades.Length; to++)
            {
                if (to == shades.Length || shades[to] != shades[from])
                {
                    paths[shades[from]].Append(Svg.Box(Edge(x, _x, from), Edge(y, _y, i), Edge(x, _x, to), Edge(y, _y, i + 1)));
                    from = to;
                }
            }
        }

        for (int shade = 1; shade <= Shades; shade++)
        {
            svg.Fill(paths[shade].ToString(), Palette.Density, Palette.Shade((double)shade / Shades));
        }
    }

    private static double Edge(StillAxis axis, double[] centers, int k) => Math.Round(axis.Pixel(
        centers.Length == 1 ? centers[0] + k - 0.5
        : k == 0 ? 1.5 * centers[0] - 0.5 * centers[1]
        : k == centers.Length ? 1.5 * centers[^1] - 0.5 * centers[^2]
        : (centers[k - 1] + centers[k]) / 2));
}

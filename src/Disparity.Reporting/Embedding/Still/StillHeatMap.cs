using System.Text;
using System.Text.Json.Nodes;

namespace Disparity.Reporting;

/// <summary>A heat map's cells, shaded by their distance from zero: green above it and orange below.</summary>
internal sealed class StillHeatMap
{
    /// <summary>The pixels that the key needs beside the plotting area.</summary>
    public const double KeyRoom = 96;

    private const int Shades = 24;
    private const double KeyHeight = 120;

    private readonly double[][] _cells;
    private readonly double[] _x;
    private readonly double[] _y;
    private readonly AxisWindow _values;

    public StillHeatMap(JsonNode? trace, double[] x, double[] y)
    {
        _cells = [.. trace.Items("z").Select(row => (row as JsonArray ?? []).Select(FigureJson.AsNumber).ToArray())];
        _x = x;
        _y = y;
        AxisWindow span = AxisWindow.Spanning(_cells.SelectMany(row => row));
        _values = AxisWindow.Spanning([trace.Number("zmin", span.Low), trace.Number("zmax", span.High)]);
    }

    public static double[] Edges(double[] centers) => centers.Length < 2
        ? [centers.FirstOrDefault() - 0.5, centers.FirstOrDefault() + 0.5]
        : [
            1.5 * centers[0] - 0.5 * centers[1],
            .. centers.Zip(centers.Skip(1), (left, right) => (left + right) / 2),
            1.5 * centers[^1] - 0.5 * centers[^2],
        ];

    /// <summary>One path for each shade keeps the picture small.</summary>
    public void Draw(Svg svg, StillAxis x, StillAxis y)
    {
        double[] across = [.. Edges(_x).Select(edge => Math.Round(x.PixelOrFoot(edge)))];
        double[] up = [.. Edges(_y).Select(edge => Math.Round(y.PixelOrFoot(edge)))];
        var paths = new SortedDictionary<int, StringBuilder>();
        for (int row = 0; row < _cells.Length; row++)
        {
            int[] shades = [.. _cells[row].Take(_x.Length).Select(ShadeOf)];
            for (int from = 0, to = 1; to <= shades.Length; to++)
            {
                if (to == shades.Length || shades[to] != shades[from])
                {
                    paths.TryAdd(shades[from], new());
                    paths[shades[from]].Append(Svg.Box(across[from], up[row], across[to], up[row + 1]));
                    from = to;
                }
            }
        }

        foreach (var (shade, path) in paths)
        {
            Fill(svg, path.ToString(), shade);
        }
    }

    public void DrawKey(Svg svg, double left, double bottom)
    {
        const double Step = KeyHeight / Shades;
        foreach (var (k, value) in _values.Grid(Shades).Index())
        {
            double foot = Math.Round(bottom - k * Step);
            Fill(svg, Svg.Box(left, foot - Step, left + 12, foot), ShadeOf(value));
        }

        svg.Text(NumberText.Short(_values.Low), left + 16, bottom - 4, "start");
        svg.Text(NumberText.Short(_values.High), left + 16, bottom - KeyHeight + 4, "start");
    }

    private static void Fill(Svg svg, string path, int shade)
    {
        if (shade != 0)
        {
            svg.Fill(path, shade > 0 ? Palette.Density : Palette.Outlier, Palette.Shade((double)Math.Abs(shade) / Shades));
        }
    }

    // Values that are all on one side of zero are shaded from the one nearest to it.
    private int ShadeOf(double value)
    {
        double origin = Math.Clamp(0, _values.Low, _values.High);
        double reach = Math.Max(_values.High - origin, origin - _values.Low);
        return double.IsNaN(value) ? 0
            : reach == 0 ? Shades * Math.Sign(value)
            : (int)Math.Round(Shades * (Math.Clamp(value, _values.Low, _values.High) - origin) / reach);
    }
}

using System.Globalization;
using System.Text;

namespace Disparity.Reporting;

/// <summary>Writes the few SVG shapes that a <see cref="StillPicture"/> is made of.</summary>
internal sealed class Svg(double width, double height, string ink)
{
    private readonly StringBuilder _shapes = new();

    public double Width => width;

    public static string Point(double x, double y) => string.Create(CultureInfo.InvariantCulture, $"{x:0.#} {y:0.#}");

    public static string Box(double left, double top, double right, double bottom) =>
        $"M{Point(left, top)} {Point(right, top)} {Point(right, bottom)} {Point(left, bottom)}z";

    public void Stroke(string path, string color, double thickness, string? dash = null, string cap = "butt", double opacity = 1) =>
        _shapes.Append(
            CultureInfo.InvariantCulture, $"<path d=\"{path}\" fill=\"none\" stroke=\"{Escape(color)}\" stroke-width=\"{thickness}\"")
            .Append(CultureInfo.InvariantCulture, $" stroke-linecap=\"{cap}\" opacity=\"{opacity}\" stroke-dasharray=\"{Pattern(dash)}\"/>");

    public void Fill(string path, string color, double opacity = 1) =>
        _shapes.Append(CultureInfo.InvariantCulture, $"<path d=\"{path}\" fill=\"{Escape(color)}\" opacity=\"{opacity:0.##}\"/>");

    /// <summary>Writes one of Plotly's labels, centered vertically on the point.</summary>
    public void Text(string label, double x, double y, string anchor = "middle", double size = 12, double angle = 0)
    {
        if (label.Length > 0)
        {
            _shapes.Append(CultureInfo.InvariantCulture, $"<text transform=\"translate({Point(x, y)}) rotate({angle})\" dy=\".35em\"")
                .Append(CultureInfo.InvariantCulture, $" text-anchor=\"{anchor}\" font-size=\"{size}\">")
                .Append(Escape(ChartText.ToPlain(label))).Append("</text>");
        }
    }

    /// <summary>Runs <paramref name="draw"/>, showing only what falls within a panel.</summary>
    public void Clipped(StillAxis x, StillAxis y, Action draw)
    {
        int id = _shapes.Length;
        _shapes.Append(CultureInfo.InvariantCulture, $"<clipPath id=\"c{id}\"><path d=\"{Box(x.Start, y.End, x.End, y.Start)}\"/></clipPath>")
            .Append(CultureInfo.InvariantCulture, $"<g clip-path=\"url(#c{id})\">");
        draw();
        _shapes.Append("</g>");
    }

    /// <summary>Runs <paramref name="draw"/> in a group that a click on the legend can hide by its class.</summary>
    public void Layer(int trace, double opacity, Action draw)
    {
        _shapes.Append(CultureInfo.InvariantCulture, $"<g class=\"t{trace}\" opacity=\"{opacity}\">");
        draw();
        _shapes.Append("</g>");
    }

    public override string ToString() => Document(height, _shapes.ToString());

    /// <summary>The picture, made taller by lines of plain text.</summary>
    public string WithFooter(string[] lines)
    {
        const double LineHeight = 16;
        var footer = new Svg(width, height, ink);
        foreach (var (index, line) in lines.Index())
        {
            footer.Text(ChartText.Escape(line), 8, height + LineHeight * (index + 0.75), "start");
        }

        return Document(height + LineHeight * (lines.Length + 0.5), $"{_shapes}{footer._shapes}");
    }

    private string Document(double fullHeight, string shapes) => string.Create(
        CultureInfo.InvariantCulture,
        $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{fullHeight}\" viewBox=\"0 0 {width} {fullHeight}\""
            + $" font-family=\"sans-serif\" fill=\"{Escape(ink)}\">{shapes}</svg>");

    private static string Pattern(string? dash) =>
        dash switch
        {
            null or "solid" => "none",
            "dot" => "2 4",
            "dashdot" => "8 3 2 3",
            "longdash" => "14 5",
            "longdashdot" => "14 4 2 4",
            _ => "7 6",
        };

    // XML cannot hold control characters at all.
    private static string Escape(string text) => HtmlFormat.Escape(string.Concat(text.Where(c => c is >= ' ' and < '\uFFFE')));
}

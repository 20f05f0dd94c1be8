using System.Globalization;
using System.Text.Json.Nodes;

namespace Disparity.Reporting;

/// <summary>One axis of a <see cref="StillPicture"/>: it turns data into pixels, and chooses ticks.</summary>
internal sealed class StillAxis
{
    private readonly JsonNode? _axis;
    private readonly bool _isLog;
    private readonly double _low, _high;

    /// <summary>Places an axis within the plotting area, which runs from pixel <paramref name="from"/> to <paramref name="to"/>.</summary>
    public StillAxis(JsonNode? axis, IEnumerable<double> values, double from, double to)
    {
        _axis = axis;
        _isLog = axis.Text("type") == "log";
        double[] domain = axis.Numbers("domain") is { Length: 2 } given ? given : [0, 1];
        (Start, End) = (from + domain[0] * (to - from), from + domain[1] * (to - from));
        if (axis.Numbers("range") is [double low, double high] && double.IsFinite(low - high) && low != high)
        {
            (_low, _high) = (low, high);
            return;
        }

        double[] scaled = [.. values.Select(Scaled).Where(double.IsFinite).DefaultIfEmpty()];
        double margin = scaled.Max() > scaled.Min() ? 0.08 * (scaled.Max() - scaled.Min()) : Math.Max(1, Math.Abs(scaled[0]) / 10);
        (_low, _high) = (scaled.Min() - margin, scaled.Max() + margin);
    }

    public double Start { get; }

    public double End { get; }

    public string Title => _axis.Text("title.text") ?? "";

    /// <summary>The pixel of a value, kept within what a renderer can draw; NaN for a gap.</summary>
    public double Pixel(double value) => Math.Clamp(Along((Scaled(value) - _low) / (_high - _low)), -1e6, 1e6);

    public double Along(double share) => Start + share * (End - Start);

    public IEnumerable<(double Pixel, string Label)> Ticks()
    {
        double[] values = _axis.Numbers("tickvals") is { Length: > 0 } given ? given : RoundValues();
        string[] labels = _axis.Texts("ticktext");
        return values
            .Select(
                (value, i) => (Pixel: Pixel(value), Label: _axis.IsOff("showticklabels") ? "" : i < labels.Length ? labels[i] : Label(value)))
            .Where(tick => (tick.Pixel - Start) * (tick.Pixel - End) <= 0);
    }

    private static string Label(double value) =>
        (value + 0.0).ToString(Math.Abs(value) is 0 or (>= 1e-4 and < 1e12) ? "G12" : "0.###e0", CultureInfo.InvariantCulture);

    private double[] RoundValues()
    {
        AxisWindow window = AxisWindow.Spanning([_low, _high]);
        return _isLog
            ? new AxisWindow(Math.Pow(10, window.Low), Math.Pow(10, window.High)).LogGrid()
            : window.RoundGrid(Math.Max(2.5, Math.Abs(End - Start) / (window.Width is > 0.05 and < 5000 ? 55 : 85)));
    }

    private double Scaled(double value) => _isLog ? Math.Log10(value) : value;
}

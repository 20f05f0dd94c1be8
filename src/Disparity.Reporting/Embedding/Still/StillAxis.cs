using System.Globalization;
using System.Text.Json.Nodes;

namespace Disparity.Reporting;

/// <summary>One axis of a <see cref="StillPicture"/>: it turns data into pixels, and chooses ticks.</summary>
internal sealed class StillAxis
{
    private const double Padding = 0.08;

    private readonly JsonNode? _axis;
    private readonly IReadOnlyList<string> _categories;
    private readonly bool _isLog;
    private readonly double _low;
    private readonly double _high;

    /// <param name="axis">The axis in the layout.</param>
    /// <param name="values">What it must show, unless it has a range of its own.</param>
    /// <param name="categories">The names of the positions 0, 1, 2 and so on, if the data are text.</param>
    /// <param name="start">The pixel of its low end.</param>
    /// <param name="end">The pixel of its high end.</param>
    public StillAxis(
        JsonNode? axis, IEnumerable<double> values, IReadOnlyList<string> categories, double start, double end)
    {
        _axis = axis;
        _categories = categories;
        _isLog = axis.Text("type") == "log";
        Start = start;
        End = end;

        AxisWindow shown = AxisWindow.Spanning(values.Select(Scaled));
        shown = shown.Widened(shown.High > shown.Low ? Padding : 1);
        double[] window =
            [Scaled(axis.Number(AxisRange.Low, double.NaN)), Scaled(axis.Number(AxisRange.High, double.NaN))];
        double[] range = axis.Numbers("range") is { Length: 2 } given ? given : [double.NaN, double.NaN];
        double low = new[] { range[0], window[0], shown.Low }.First(double.IsFinite);
        double high = new[] { range[1], window[1], shown.High }.First(double.IsFinite);
        bool isReversed = axis.Text("autorange") == "reversed";
        _low = isReversed ? high : low;
        _high = high == low ? low + 1 : isReversed ? low : high;
    }

    public double Start { get; }

    public double End { get; }

    public string Title => _axis.Text("title.text") ?? "";

    /// <summary>The pixel of a value, kept within what a renderer can draw; NaN for a gap.</summary>
    public double Pixel(double value) => Math.Clamp(Along((Scaled(value) - _low) / (_high - _low)), -1e6, 1e6);

    /// <summary>The same, but what a logarithmic axis cannot show lies at its foot, as the base of a bar does.</summary>
    public double PixelOrFoot(double value) => _isLog && value <= 0 ? Start : Pixel(value);

    public double Along(double share) => Start + share * (End - Start);

    public bool Shows(double pixel) => (pixel - Start) * (pixel - End) <= 0;

    public IEnumerable<(double Pixel, string Label)> Ticks()
    {
        double[] values = _categories.Count > 0 ? [.. _categories.Select((_, position) => (double)position)]
            : _axis.Numbers("tickvals") is { Length: > 0 } given ? given
            : RoundValues();
        IReadOnlyList<string> labels = _categories.Count > 0 ? _categories : _axis.Texts("ticktext");
        bool isBare = _axis.IsOff("showticklabels");
        return values
            .Select((value, i) => (Pixel: Pixel(value), Label: isBare ? "" : i < labels.Count ? labels[i] : Label(value)))
            .Where(tick => Shows(tick.Pixel));
    }

    private static string Label(double value) =>
        (value + 0.0)
            .ToString(Math.Abs(value) is 0 or (>= 1e-4 and < 1e12) ? "G12" : "0.###e0", CultureInfo.InvariantCulture);

    private double[] RoundValues()
    {
        AxisWindow window = AxisWindow.Spanning(_isLog ? [Math.Pow(10, _low), Math.Pow(10, _high)] : [_low, _high]);
        return _isLog && window.LogGrid() is { Length: > 2 } powers
            ? powers
            : window.RoundGrid(Math.Max(2.5, Math.Abs(End - Start) / (window.Width is > 0.05 and < 5000 ? 55 : 85)));
    }

    private double Scaled(double value) => !_isLog ? value : value > 0 ? Math.Log10(value) : double.NaN;
}

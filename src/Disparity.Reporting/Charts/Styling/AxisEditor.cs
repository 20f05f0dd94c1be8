namespace Disparity.Reporting;

/// <summary>Changes one axis of a copied chart.</summary>
/// <param name="chart">The chart.</param>
/// <param name="id">The axis, such as y2.</param>
internal sealed class AxisEditor(ChartCopy chart, string id)
{
    private const double Padding = 0.04;

    private readonly string _name = FigureJson.AxisName(id);

    public bool HasTitle => Get("title.text") is string { Length: > 0 };

    private bool IsLog => Get("type") as string == "log";

    /// <summary>The ends that were set, in the units of the data; NaN where an end is automatic.</summary>
    private double[] Ends => Get("range") is IEnumerable<double?> range
        ? [.. range.Select(end => end is not double value ? double.NaN : IsLog ? Math.Pow(10, value) : value)]
        : [double.NaN, double.NaN];

    public void SetTitle(string title) => Set("title.text", ChartText.Escape(title));

    /// <summary>Null leaves a setting as it is.</summary>
    public void SetScale(double? min, double? max, bool? log)
    {
        if (log is true && !IsLog && Get("ticktext") is not null)
        {
            throw Refusal.Of($"An axis of levels or dates cannot be logarithmic. Name the panel whose axis has numbers.");
        }

        double[] ends = [min ?? Ends[0], max ?? Ends[1]];
        bool isLog = log ?? IsLog;
        if ((min ?? max) is not null && (ends[0] == ends[1] || !double.IsFinite((min ?? 0) + (max ?? 0))))
        {
            throw Refusal.Of($"An axis needs finite ends that differ. Give another min or max, or leave one out.");
        }

        if (isLog && ends.Any(end => end <= 0))
        {
            throw Refusal.Of(
                $"A logarithmic axis cannot reach {ends.First(end => end <= 0)}. Give a min and max above zero.");
        }

        Set("type", log switch { true => "log", false => "linear", null => null });
        Set("range", ends.All(double.IsNaN) ? null : Array.ConvertAll(ends, end => isLog ? Math.Log10(end) : end));
    }

    /// <summary>Widens an axis that a chart has fixed, so that added values show.</summary>
    public void MakeRoomFor(double[] values)
    {
        if (Get(AxisRange.Low) is double low && Get(AxisRange.High) is double high && values.Any(double.IsFinite))
        {
            AxisWindow all = AxisWindow.Spanning([low, high, .. values]);
            AxisWindow padded = all.Widened(Padding);
            Set(AxisRange.Attribute, AxisRange.Of(
                new(all.Low < low ? padded.Low : low, all.High > high ? padded.High : high)));
        }
    }

    private object? Get(string attribute) => chart.Layout.Get($"{_name}.{attribute}");

    private void Set(string attribute, object? value) => chart.Layout.With(($"{_name}.{attribute}", value));
}

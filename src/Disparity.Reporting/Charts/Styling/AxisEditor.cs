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
        if (!ends.All(double.IsNaN))
        {
            SetEnds(ends[0], ends[1], isLog);
        }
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

    /// <summary>An end that is NaN stays where the chart fixed it, if it can, and is otherwise left to Plotly.</summary>
    private void SetEnds(double low, double high, bool isLog)
    {
        if (double.IsNaN(low) && Get(AxisRange.Low) is double oldLow && oldLow < high && (!isLog || oldLow > 0))
        {
            low = oldLow;
        }

        if (double.IsNaN(high) && Get(AxisRange.High) is double oldHigh && oldHigh > low)
        {
            high = oldHigh;
        }

        double?[] range = Props.WithGaps(isLog ? [Math.Log10(low), Math.Log10(high)] : [low, high]);
        Set("range", range);

        // Plotly forgets the fixed end of a half-open range when it redraws, but not a bound.
        if (range.Contains(null))
        {
            var bound = new DynamicObj.DynamicObj().With(("minallowed", range[0]), ("maxallowed", range[1]));
            Set(AxisRange.Attribute, bound);
        }
    }

    private object? Get(string attribute) => chart.Layout.Get($"{_name}.{attribute}");

    private void Set(string attribute, object? value) => chart.Layout.With(($"{_name}.{attribute}", value));
}

namespace Disparity.Reporting;

/// <summary>
/// The stretch of an axis worth showing. One value of 1e15 would flatten all the others, so it is pinned to the edge instead.
/// </summary>
internal readonly record struct AxisWindow(double Low, double High)
{
    public static AxisWindow All { get; } = new(double.MinValue, double.MaxValue);

    public double Width => High > Low ? High - Low : Math.Max(1, Math.Abs(High) * 1e-3);

    /// <summary>The finite values that lie within so many interquartile ranges of the quartiles.</summary>
    public static AxisWindow Fenced(IEnumerable<double> values, double reach)
    {
        double[] finite = [.. values];
        finite = finite.Length > 0 && Spans.AreFinite(finite)
            ? finite
            : [.. finite.Where(double.IsFinite).DefaultIfEmpty()];
        int quarter = finite.Length / 4;
        Selection.Place(finite, [quarter, finite.Length - 1 - quarter]);
        double lower = finite[quarter];
        double upper = finite[^(quarter + 1)];
        return upper > lower ? Near(finite, new(lower, upper), reach) : Spanning(finite);
    }

    /// <summary>
    /// The finite values that leave the middle nine tenths in view, when no fit says which rows are outliers. In a small
    /// sample the middle leaves out two values at each end.
    /// </summary>
    public static AxisWindow Bulk(double[] values)
    {
        const double Reach = 2;
        double[] finite = Array.FindAll(values, double.IsFinite);
        int tail = finite.Length < 10 ? 0 : Math.Max(finite.Length / 20, 2);
        if (tail == 0)
        {
            return Spanning(finite);
        }

        Selection.Place(finite, [tail, finite.Length - 1 - tail]);
        return Near(finite, new(finite[tail], finite[^(tail + 1)]), Reach);
    }

    /// <summary>The finite values that lie within so many of its own widths of a core.</summary>
    public static AxisWindow Near(IEnumerable<double> values, AxisWindow core, double reach)
    {
        var (low, high) = Ends(values, core.High > core.Low ? core.Widened(reach) : All);
        return Spanning([low, high, core.Low, core.High]);
    }

    public static AxisWindow Spanning(IEnumerable<double> values) =>
        Ends(values, All) is var (low, high) && low <= high ? new(low, high) : new(0, 0);

    public bool Contains(double value) => value >= Low && value <= High;

    public AxisWindow Widened(double share) => new(Low - share * Width, High + share * Width);

    public double Pin(double value) => value < Low ? Low - 0.12 * Width : value > High ? High + 0.12 * Width : value;

    /// <summary>The values, pinned. They are the same array if none needs it.</summary>
    public double[] Pin(double[] values) =>
        values.Length == 0 || (Spans.Range(values) is var (least, most) && Contains(least) && Contains(most))
            ? values
            : Array.ConvertAll(values, Pin);

    public double[] Grid(int points)
    {
        (double low, double high) = (Low, High);
        return [.. Enumerable.Range(0, points).Select(i => i == points - 1 ? high : low + (high - low) * i / (points - 1))];
    }

    /// <summary>A round step, of which the window holds about so many.</summary>
    public double RoundStep(double count)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(Width / count)));
        return power * (Width / count / power) switch { < 1.5 => 1, < 3.5 => 2, < 7.5 => 5, _ => 10 };
    }

    /// <summary>Round values that step through the window, about as many as asked for.</summary>
    public double[] RoundGrid(double count)
    {
        double step = RoundStep(count);
        double first = Math.Ceiling(Low / step);
        return [.. Enumerable.Range(0, (int)(2 * count) + 2).Select(k => (first + k) * step).Select(Round).Where(Contains).Distinct()];
    }

    /// <summary>Round values for a logarithmic axis.</summary>
    public double[] LogGrid()
    {
        double[] steps = High / Low > 300 ? [1] : High / Low > 20 ? [1, 3] : [1, 2, 5];
        return [.. Enumerable.Range((int)Math.Floor(Math.Log10(Low)), 20)
            .SelectMany(power => steps.Select(step => step * Math.Pow(10, power))).Where(Contains)];
    }

    /// <summary>Drops digits far finer than a pixel, which would double the size of a saved notebook.</summary>
    public double Round(double value) =>
        5 - Math.Floor(Math.Log10(Width)) is var decimals and >= 0 and <= 15 ? Math.Round(value, (int)decimals) : value;

    /// <summary>The least and greatest finite values within some limits; infinite if there are none.</summary>
    private static (double Low, double High) Ends(IEnumerable<double> values, AxisWindow limits)
    {
        double[] all = values as double[] ?? [.. values];
        var (low, high) = Spans.Range(all);
        if (limits.Contains(low) && limits.Contains(high) && double.IsFinite(high - low))
        {
            return (low, high);
        }

        low = double.PositiveInfinity;
        high = double.NegativeInfinity;
        foreach (double value in all)
        {
            if (limits.Contains(value) && double.IsFinite(value))
            {
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
        }

        return (low, high);
    }
}

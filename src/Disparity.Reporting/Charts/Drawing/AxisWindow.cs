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
        double[] sorted = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        Array.Sort(sorted);
        (double lower, double upper) = (sorted[sorted.Length / 4], sorted[^(1 + sorted.Length / 4)]);
        return upper > lower ? Near(sorted, new(lower, upper), reach) : Spanning(sorted);
    }

    /// <summary>The finite values that lie within so many of its own widths of a core.</summary>
    public static AxisWindow Near(IEnumerable<double> values, AxisWindow core, double reach) =>
        Spanning(values.Where((core.High > core.Low ? core.Widened(reach) : All).Contains).Append(core.Low).Append(core.High));

    public static AxisWindow Spanning(IEnumerable<double> values)
    {
        (double low, double high) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (double value in values.Where(double.IsFinite))
        {
            (low, high) = (Math.Min(low, value), Math.Max(high, value));
        }

        return low <= high ? new(low, high) : new(0, 0);
    }

    public bool Contains(double value) => value >= Low && value <= High;

    public AxisWindow Widened(double share) => new(Low - share * Width, High + share * Width);

    public double Pin(double value) => value < Low ? Low - 0.12 * Width : value > High ? High + 0.12 * Width : value;

    public double[] Grid(int points)
    {
        (double low, double high) = (Low, High);
        return [.. Enumerable.Range(0, points).Select(i => i == points - 1 ? high : low + (high - low) * i / (points - 1))];
    }

    /// <summary>Round values that step through the window, about as many as asked for.</summary>
    public double[] RoundGrid(double count)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(Width / count)));
        double step = power * (Width / count / power) switch { < 1.5 => 1, < 3.5 => 2, < 7.5 => 5, _ => 10 };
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
}

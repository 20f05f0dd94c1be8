namespace Disparity;

/// <summary>
/// A costly, smooth function as cubics through its values at even steps, which are found as they are needed.
/// </summary>
/// <param name="function">The function.</param>
/// <param name="step">The distance between those values. The error falls with its fourth power.</param>
internal sealed class TabledFunction(Func<double, double> function, double step)
{
    private readonly Dictionary<double, double> known = [];

    public double At(double x)
    {
        var knot = Math.Floor(x / step);
        var t = x / step - knot;
        var outer = (t - 2) * -Known(knot - 1) + (t + 1) * Known(knot + 2);
        var inner = (t - 1) * Known(knot) - t * Known(knot + 1);
        return outer * t * (t - 1) / 6 + inner * (t + 1) * (t - 2) / 2;
    }

    private double Known(double knot) => known.TryGetValue(knot, out var value) ? value : known[knot] = function(knot * step);
}

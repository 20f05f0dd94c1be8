namespace Disparity.Reporting;

/// <summary>One curve of a <see cref="FitChart"/>: a method's means over a sweep, for all the rows or for one group.</summary>
/// <param name="Method">The fit.</param>
/// <param name="Group">The rows that it belongs to. The group has no name if they are all the rows.</param>
/// <param name="Sweep">The covariates.</param>
/// <param name="Means">The prediction at each value of the sweep.</param>
internal sealed record FitCurve(MethodSeries Method, RowGroup Group, CovariateSweep Sweep, PredictedSeries Means)
{
    // A group's curve is not drawn beyond its own rows, where it would be a guess.
    private int[] Shown => field ??=
        Group.Name is null ? [.. Enumerable.Range(0, Sweep.Values.Length)] : Sweep.StopsAmong(Group.Rows);

    public double[] Estimate => Gather.Rows(Means.Estimate, Shown);

    public double[] Lower => Gather.Rows(Means.Lower, Shown);

    public double[] Upper => Gather.Rows(Means.Upper, Shown);

    /// <param name="panel">Where to draw.</param>
    /// <param name="hasBand">Whether a line gets its confidence band.</param>
    /// <param name="shift">How far beside its level the mean at a level stands.</param>
    public void Draw(Panel panel, bool hasBand, double shift)
    {
        string name = Group.Name ?? Method.Name;
        string color = Group.Name is null ? Method.Color : Group.Color;
        string owner = Group.Name is null ? Method.Name : $"{Group.Level}, {Method.Name}";
        double[] x = Gather.Rows(Sweep.Positions, Shown);
        double[] y = Estimate;
        Plotly.NET.Trace trace;
        if (Sweep.IsDiscrete)
        {
            double[] beside = Array.ConvertAll(x, position => position + shift);
            panel.Intervals(name, beside, Lower, Upper, color);
            trace = panel.Markers(name, beside, y, color, Symbol(Method));
        }
        else
        {
            if (hasBand)
            {
                panel.Band(name, x, Lower, Upper, color, Method.IsFirst && Group.Name is null ? 0.22 : 0.12);
            }

            bool isBold = Group.Name is null || (Method.IsFirst && !Group.IsRare);
            trace = panel.Line(name, x, y, color, Method.Dash, isBold ? 2.2 : 1.2).With(("opacity", Group.IsRare ? 0.3 : null));
        }

        panel.Hover(trace, () => [.. x.Zip(y, (at, mean) => ChartText.Lines(owner, panel.PointText(at, mean)))]);
    }

    /// <summary>Where color shows the group, the legend still needs a method's dashes or symbol.</summary>
    public static void AddKey(Panel panel, MethodSeries method, bool isDiscrete) => _ = isDiscrete
        ? panel.Markers(method.Name, [double.NaN], [double.NaN], Palette.Ink, Symbol(method))
        : panel.Line(method.Name, [double.NaN], [double.NaN], Palette.Ink, method.Dash, method.IsFirst ? 2.2 : 1.2);

    private static string Symbol(MethodSeries method) => method.IsFirst ? "square" : Palette.Symbol(2 + method.Place);
}

namespace Disparity.Reporting;

/// <summary>The bars of one trace, placed among those of the other traces of its panel.</summary>
/// <param name="panel">Names the pair of axes.</param>
/// <param name="positions">Where the bars stand.</param>
/// <param name="heights">How tall they are.</param>
/// <param name="width">Their width in the units of the axis, or NaN to share the room between positions.</param>
internal sealed class StillBars(string panel, double[] positions, double[] heights, double width)
{
    // Plotly leaves a fifth of the room between positions empty.
    private const double Filled = 0.8;

    private readonly string _panel = panel;
    private readonly double[] _positions = positions;

    public List<(double Left, double Right, double Foot, double Head)> Boxes { get; } = [];

    /// <summary>Fills each trace's <see cref="Boxes"/>, by Plotly's <c>barmode</c>.</summary>
    public static void Arrange(StillBars[] all, string? mode)
    {
        foreach (StillBars[] traces in all.GroupBy(bars => bars._panel, (_, group) => group.ToArray()))
        {
            double[] places = [.. traces.SelectMany(bars => bars._positions).Where(double.IsFinite).Distinct().Order()];
            double room = Filled * places.Zip(places.Skip(1), (left, right) => right - left).DefaultIfEmpty(1).Min();
            int abreast = mode is null or "group" ? traces.Length : 1;
            var tops = new Dictionary<(double Position, bool IsBelow), double>();
            foreach (var (index, bars) in traces.Index())
            {
                double shift = abreast == 1 ? 0 : room * ((index + 0.5) / abreast - 0.5);
                bars.Place(room / abreast, shift, mode, tops);
            }
        }
    }

    private void Place(double room, double shift, string? mode, Dictionary<(double Position, bool IsBelow), double> tops)
    {
        double half = (width > 0 ? width : room) / 2;
        foreach (var (position, height) in _positions.Zip(heights))
        {
            // "relative" piles the negative bars below zero, and "stack" starts each where the last ended.
            var pile = (position, mode == "relative" && height < 0);
            double foot = mode is "stack" or "relative" ? tops.GetValueOrDefault(pile) : 0;
            tops[pile] = foot + (double.IsFinite(height) ? height : 0);
            Boxes.Add((position + shift - half, position + shift + half, foot, foot + height));
        }
    }
}

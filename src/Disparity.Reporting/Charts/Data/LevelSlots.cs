namespace Disparity.Reporting;

/// <summary>Shares each level's stretch of an axis among the colored groups, side by side.</summary>
internal sealed class LevelSlots(DataAxis axis, RowGroups? groups)
{
    // The share of the distance between two levels that the slots take, and the share of a slot that its rows take.
    private const double Filled = 0.8;
    private const double Scattered = 0.5;

    // Where each level has one color, as when a factor colors itself, there is nothing to set side by side.
    private readonly int _count = groups is null || HasOneColorEach(axis, groups) ? 1 : groups.Names.Count;

    public double Width => Filled / _count;

    public double Center(double level, int group) => _count == 1 ? level : level + Width * (group + 0.5) - Filled / 2;

    /// <summary>
    /// Each row's place, spread over its slot by multiples of an irrational step: evenly, and alike every time.
    /// </summary>
    public double[] Scatter(double step) => [.. axis.Values.Select((level, row) =>
        Center(level, groups?.Codes[row] ?? 0) + Scattered * Width * (row * step % 1 - 0.5))];

    private static bool HasOneColorEach(DataAxis axis, RowGroups groups)
    {
        var colors = new int?[axis.Levels!.Names.Count];
        return axis.Levels.Codes.Zip(groups.Codes)
            .All(row => row.First < 0 || (colors[row.First] ??= row.Second) == row.Second);
    }
}

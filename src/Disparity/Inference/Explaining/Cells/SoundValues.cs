namespace Disparity;

/// <summary>The values that a column takes in the rows that are not unusual.</summary>
internal sealed class SoundValues
{
    // With fewer values a column holds codes, which are neither measured in units nor told apart when exchanged.
    private const int FewestDistinct = 5;

    // A stray value's size is taken to be spread over this many powers of e, or about four powers of ten.
    private const double StrayLogRange = 10;

    private const int MostDecimals = 6;

    private readonly double[] sorted;

    // The decimals that the values are written with; negative if they have too many to count.
    private readonly int decimals;

    private SoundValues(string name, double[] sorted)
    {
        Name = name;
        this.sorted = sorted;
        decimals = Enumerable.Range(0, MostDecimals + 1)
            .FirstOrDefault(count => Array.TrueForAll(sorted, value => HasDecimals(value, count)), -1);
        Median = sorted[sorted.Length / 2];
        Spread = Statistics.Spread(sorted, Median);
    }

    public string Name { get; }

    public double Median { get; }

    public double Spread { get; }

    public bool ArePositive => sorted[0] > 0;

    /// <summary>Those of a column on the sampled rows; null unless it holds measurements or counts.</summary>
    public static SoundValues? Of(Variable? column, bool[] marks)
    {
        if (column is not { Levels: null, IsDate: false, IsDiscrete: false })
        {
            return null;
        }

        double[] values = [.. column.Values.Where((value, place) => !marks[place] && double.IsFinite(value))];
        Array.Sort(values);
        return values.Distinct().Skip(FewestDistinct - 1).Any() ? new(column.Name, values) : null;
    }

    /// <summary>Whether a value has no more decimals than these have; null if they are not rounded.</summary>
    public bool? IsRoundedAlike(double value) => decimals < 0 ? null : HasDecimals(value, decimals);

    /// <summary>The share of the larger ones that end in so many zeros that a factor below 1 leaves them rounded alike.</summary>
    public double ShareRoundedAfter(double factor)
    {
        var larger = sorted[(sorted.Length * 3 / 4)..];
        return (double)larger.Count(value => IsRoundedAlike(value * factor) == true) / larger.Length;
    }

    /// <summary>Their density, from the count within half a spread. It is zero well outside their range.</summary>
    public double Density(double value)
    {
        if (!(value > sorted[0] - Spread && value < sorted[^1] + Spread))
        {
            return 0;
        }

        var count = CountBelow(value + Spread / 2) - CountBelow(value - Spread / 2);
        return (count + 0.5) / (Spread * sorted.Length);
    }

    /// <summary>
    /// The density of a fault that has no cause, and lies some distance from where it should. No law that falls away
    /// on both sides has more than one over twice the distance, and a law of any size has little more at the value.
    /// </summary>
    public static double StrayDensity(double value, double distance) =>
        Math.Max(1 / (2 * distance), 1 / (StrayLogRange * Math.Abs(value)));

    public double StrayDensity(double value) => StrayDensity(value, Math.Max(Math.Abs(value - Median), Spread));

    private static bool HasDecimals(double value, int count) =>
        Math.Abs(value - Math.Round(value, count)) <= 1e-12 * Math.Abs(value);

    private int CountBelow(double value)
    {
        var index = Array.BinarySearch(sorted, value);
        return index < 0 ? ~index : index;
    }
}

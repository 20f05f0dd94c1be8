using System.Text.RegularExpressions;

namespace Disparity;

/// <summary>A slip that can be undone in a row: one column is multiplied by a factor, or two are exchanged.</summary>
/// <param name="Columns">The column, or the two.</param>
/// <param name="Factor">The factor; 1 for an exchange.</param>
/// <param name="Prior">Its share among the repairs of its kind.</param>
internal sealed partial record Repair(IReadOnlyList<SoundValues> Columns, double Factor, double Prior)
{
    // The priors of a unit whose kind the column's name suggests, of any other, and of a factor that was estimated.
    private const double Suggested = 0.1;
    private const double Unsuggested = 0.005;
    private const double Estimated = 0.0003;

    private static readonly (double Factor, double Prior)[] Slips = [(10, 0.1), (100, 0.1), (1000, 0.1), (1e6, 0.01)];

    private static readonly (double Factor, string Small, string Large, Regex Names)[] Units =
    [
        (2.20462, "pounds", "kilograms", Masses()),
        (2.54, "centimeters", "inches", Lengths()),
        (3.28084, "feet", "meters", Lengths()),
        (1.609344, "kilometers", "miles", Distances()),
        (60, "minutes", "hours", Times()),
        (12, "months", "years", Times()),
    ];

    public bool IsSwap => Columns.Count == 2;

    /// <summary>Whether the factor was estimated from the rows, rather than being a familiar one.</summary>
    public bool IsEstimated { get; private init; }

    /// <summary>Whether it is a factor that could as well be a real difference between two kinds of rows.</summary>
    public bool MayBeReal => !IsSwap && Factor > 0 && Math.Abs(Math.Log10(Factor)) < 0.99;

    /// <summary>Whether it divides by a power of ten.</summary>
    public bool DropsZeros => Array.Exists(Slips, slip => Factor == 1 / slip.Factor);

    /// <summary>Why the values may be off by the factor, such as "as if in pounds".</summary>
    public string Reason { get; private init; } = "as if in another unit";

    /// <summary>Such as "weight is divided by 2.2".</summary>
    public string Words => this switch
    {
        { IsSwap: true } => $"{Columns[0].Name} and {Columns[1].Name} are exchanged",
        { Factor: -1 } => $"the sign of {Columns[0].Name} is changed",
        { Factor: > 1 } => $"{Columns[0].Name} is multiplied by {Phrases.Number(Factor, 3)}, {Reason}",
        _ => $"{Columns[0].Name} is divided by {Phrases.Number(1 / Factor, 3)}, {Reason}",
    };

    /// <summary>The familiar factors of a column.</summary>
    /// <param name="column">The column.</param>
    /// <param name="share">The column's share among those that are tried.</param>
    public static IEnumerable<Repair> Familiar(SoundValues column, double share)
    {
        yield return new([column], -1, 0.1 * share);
        foreach (var (factor, prior) in Slips)
        {
            const string Reason = "as if in another unit or with the decimal point misplaced";
            yield return new([column], factor, prior * share) { Reason = Reason };
            yield return new([column], 1 / factor, prior * share) { Reason = Reason };
        }

        foreach (var (factor, small, large, names) in Units)
        {
            var isSuggested = names.IsMatch(column.Name);
            var repair = new Repair([column], factor, share * (isSuggested ? Suggested : Unsuggested));
            yield return isSuggested ? repair with { Reason = $"as if in {large} instead of {small}" } : repair;
            repair = repair with { Factor = 1 / factor };
            yield return isSuggested ? repair with { Reason = $"as if in {small} instead of {large}" } : repair;
        }
    }

    public static Repair ByEstimate(SoundValues column, double factor, double share) =>
        new([column], factor, Estimated * share) { IsEstimated = true };

    /// <summary>The repaired cells, given those of each of the <see cref="Columns"/>.</summary>
    public Dictionary<string, double[]> Apply(double[][] cells) => IsSwap
        ? new() { [Columns[0].Name] = cells[1], [Columns[1].Name] = cells[0] }
        : new() { [Columns[0].Name] = Array.ConvertAll(cells[0], value => value * Factor) };

    [GeneratedRegex("weight|mass|wt|kg|lb", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Masses();

    [GeneratedRegex("height|length|width|depth|diam|girth|^ht|cm", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Lengths();

    [GeneratedRegex("dist|speed|mile|km", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Distances();

    [GeneratedRegex("time|duration|^age|tenure", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Times();
}

using static System.FormattableString;

namespace Disparity;

/// <summary>How the default fit found the spread to change across the data.</summary>
public sealed class SpreadPattern
{
    /// <summary>The name, among <see cref="Follows"/>, of the model's own mean.</summary>
    internal const string FittedValue = "the fitted value";

    // The share of the rows at each end that the ratio leaves out, since the curve is least sure there.
    private const double Trimmed = 0.01;

    // A term rises or falls unless its other arm is this share of its range.
    private const double OtherArm = 0.4;

    private static readonly string[] Multiples =
        ["twofold", "threefold", "fourfold", "fivefold", "sixfold", "sevenfold", "eightfold", "ninefold", "tenfold"];

    internal SpreadPattern(Model model, SpreadCurve curve)
    {
        var logs = curve.At(model);
        Array.Sort(logs);
        var skipped = (int)(Trimmed * logs.Length);
        Ratio = Math.Exp(logs[^(skipped + 1)] - logs[skipped]);
        Follows = [.. curve.Terms.Select(term => term.Covariate ?? FittedValue)];

        // A later term only adjusts the first, with which it may be collinear, so its direction would mislead.
        var others = Follows.Count > 1 ? $" It also depends on {FitSummary.NameTerms([.. Follows.Skip(1)])}." : "";
        Description = $"The spread {Describe(curve.Terms[0], model)}, {Size(Ratio)} across the data.{others}";
    }

    /// <summary>The covariates that the spread follows, the clearest first. The mean itself is named "the fitted value".</summary>
    public IReadOnlyList<string> Follows { get; }

    /// <summary>The widest spread over the narrowest, without the 1% of rows at each end.</summary>
    public double Ratio { get; }

    /// <summary>The finding in a sentence, such as "The spread grows with income, about fourfold across the data."</summary>
    public string Description { get; }

    /// <summary>Returns the description.</summary>
    public override string ToString() => Description;

    /// <summary>A covariate's value as the user knows it.</summary>
    internal static string LevelName(Variable covariate, double value) => covariate.Levels?[(int)value] ?? Invariant($"{value}");

    /// <summary>A ratio of spreads in words.</summary>
    internal static string Size(double ratio) => ratio switch
    {
        < 1.01 => "by less than 1%",
        < 1.15 => Invariant($"by about {100 * (ratio - 1):F0}%"),
        < 1.75 => Invariant($"by about {10 * Math.Round(10 * (ratio - 1)):F0}%"),
        _ => "about " + (Multiples.ElementAtOrDefault((int)Math.Round(ratio) - 2) ?? Invariant($"{ratio:F0}-fold")),
    };

    private static string Describe(SpreadTerm term, Model model)
    {
        var values = term.Values;
        if (model.Covariates.FirstOrDefault(covariate => covariate.Name == term.Covariate) is { IsDiscrete: true } factor)
        {
            return $"is largest where {factor.Name} is {LevelName(factor, term.Knots[Array.IndexOf(values, values.Max())])}";
        }

        var name = term.Covariate ?? FittedValue;
        var arm = OtherArm * (values.Max() - values.Min());
        return Math.Min(values[0], values[^1]) - values.Min() > arm ? $"grows toward both ends of {name}"
            : values.Max() - Math.Max(values[0], values[^1]) > arm ? $"is largest in the middle of {name}"
            : values[^1] > values[0] ? $"grows with {name}"
            : $"falls with {name}";
    }
}

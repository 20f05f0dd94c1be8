namespace Disparity;

/// <summary>Orders answers that grade one word and its opposite, from "very dissatisfied" to "very satisfied".</summary>
internal static class GradedWords
{
    private const double Plain = 3;

    // How far each phrase moves an answer from the middle. Longer phrases come before those that they start with.
    private static readonly (string Phrase, double Strength)[] Grades =
    [
        ("not at all", -5), ("not very", -1.5), ("not too", -1.5), ("not so", -1.5), ("not really", -1.5), ("not", -Plain),
        ("slightly", 1), ("a little", 1), ("a bit", 1), ("somewhat", 2), ("tend to", 2), ("partly", 2), ("rather", 2),
        ("fairly", 2), ("moderately", 2), ("mostly", Plain), ("quite", Plain), ("very", 4), ("strongly", 4), ("highly", 4),
        ("extremely", 5), ("completely", 5), ("totally", 5),
    ];

    private static readonly string[] Negations = ["dis", "un", "in", "im"];

    private static readonly (string Low, string High)[] Opposites =
    [
        ("bad", "good"), ("poor", "good"), ("difficult", "easy"), ("hard", "easy"), ("negative", "positive"),
        ("oppose", "support"), ("oppose", "favor"), ("oppose", "favour"),
    ];

    /// <summary>The levels from low to high; null unless all grade the same word, each differently.</summary>
    public static List<string>? Order(IReadOnlyList<string> levels) => levels
        .Select(level => Split(level).Word)
        .Distinct()
        .Select(high => LevelOrder.Ranked(levels, level => Rank(level, high)))
        .FirstOrDefault(order => order is not null);

    private static double? Rank(string level, string high)
    {
        var (word, strength) = Split(level);
        if (word is "neutral" or "undecided" || word.Split(' ')[0] == "neither")
        {
            return 0;
        }

        var isOpposite = Opposites.Contains((word, high)) || Array.Exists(Negations, prefix => word == prefix + high);
        if (isOpposite)
        {
            // "Not unhappy" lies nowhere for sure.
            return strength > 0 ? -strength : null;
        }

        return word == high || word.Length == 0 ? strength : null;
    }

    private static (string Word, double Strength) Split(string level)
    {
        var words = $" {LevelOrder.Words(level)} ";
        foreach (var (phrase, strength) in Grades)
        {
            var padded = $" {phrase} ";
            if (words.StartsWith(padded, StringComparison.Ordinal) || words.EndsWith(padded, StringComparison.Ordinal))
            {
                return (words.Replace(padded, " ", StringComparison.Ordinal).Trim(), strength);
            }
        }

        return (words.Trim(), Plain);
    }
}

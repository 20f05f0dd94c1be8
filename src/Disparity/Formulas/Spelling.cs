namespace Disparity;

/// <summary>Suggestions for misspelled names.</summary>
internal static class Spelling
{
    private const int Listed = 12;
    private const int LongestCompared = 200;

    /// <summary>The candidate that the word most likely stands for, or null if none is close.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        var folded = Fold(word);
        var (nearest, least) = (default(string), Math.Max(1, (folded.Length + 1) / 3) + 1);
        foreach (var candidate in candidates)
        {
            var other = Fold(candidate);
            var distance = Math.Abs(other.Length - folded.Length) < least ? Distance(folded, other) : least;
            if (distance < least && (distance == 0 || distance < Math.Max(folded.Length, other.Length)))
            {
                (nearest, least) = (candidate, distance);
            }
        }

        return nearest;
    }

    /// <summary>A sentence that suggests the nearest candidate, or else lists them as "The <paramref name="plural"/> are ...".</summary>
    public static string Suggest(string word, IReadOnlyList<string> candidates, string plural) =>
        Nearest(word, candidates) is { } nearest ? $"Did you mean '{nearest}'?"
        : candidates.Count == 0 ? $"There are no {plural}."
        : $"The {plural} are {List(candidates)}.";

    /// <summary>The first few names, quoted.</summary>
    public static string List(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(Listed).Select(name => $"'{name}'"))
        + (names.Count > Listed ? FormattableString.Invariant($" and {names.Count - Listed} more") : "");

    private static string Fold(string name) => string.Concat(name.Where(char.IsLetterOrDigit).Take(LongestCompared)).ToUpperInvariant();

    /// <summary>The edit distance, in which swapping two neighbors is one edit.</summary>
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}

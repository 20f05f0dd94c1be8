using System.Globalization;

namespace Disparity;

/// <summary>Puts the levels of an ordinal response in order, which for words is seldom that of the alphabet.</summary>
internal static class LevelOrder
{
    // Common rating scales, from low to high. Words joined by a bar rank alike.
    private static readonly string[] Scales =
    [
        "none|no|absent, very low|lowest|minimal, low|mild|slight|weak|light|little, some|medium|moderate|middle|mid|med, "
            + "high|severe|strong|heavy|marked, very high|very severe|highest|extreme|critical",
        "very poor|very bad|terrible, poor|bad, fair|average|ok|neutral, good, very good, excellent",
        "never, rarely|seldom, occasionally, sometimes, often|frequently, very often|usually, always",
        "too little|too few, about right, too much|too many",
        "much worse, worse, same|unchanged|no change, better|improved, much better",
        "very small|xs, small|s, medium|m, large|big|l, very large|xl",
        "i, ii, iii, iv, v, vi, vii, viii, ix, x",
    ];

    private static readonly string[] NoAnswers =
    [
        "don't know", "dont know", "do not know", "not sure", "no opinion", "no answer", "not applicable", "refused",
        "prefer not to say", "prefer not to answer", "unknown", "other",
    ];

    /// <summary>
    /// The response with its levels from low to high, and a warning if that order is only the alphabet's.
    /// </summary>
    public static (Variable Response, FitWarning[] Warnings) Apply(Variable response, string formula)
    {
        if (response.Levels is not { } levels)
        {
            double[] values = [.. response.Values.Distinct().Order()];
            var codes = Array.ConvertAll(response.Values, value => (double)Array.BinarySearch(values, value));
            var names = Array.ConvertAll(values, value => value.ToString(CultureInfo.InvariantCulture));
            return (response with { Values = codes, Levels = names }, []);
        }

        if (FormulaParser.Parse(formula).Left is Node.Call { Function: "factor", Arguments.Count: 2 } listed)
        {
            var values = listed.Bind(1, "x", "levels")[0]!;
            return (response with { Name = (values as Node.Name)?.Value ?? values.ToString() }, []);
        }

        var order = Find(levels);
        return order is null
            ? (response, [Alphabetical(response.Name, levels)])
            : (response with { Values = Levels.Translate(response.Values, levels, order), Levels = order }, []);
    }

    /// <summary>The levels by rank, or null unless each has a rank of its own.</summary>
    public static List<string>? Ranked<TRank>(IReadOnlyList<string> levels, Func<string, TRank?> rank)
        where TRank : struct =>
        levels.Select(rank).OfType<TRank>().Distinct().Count() == levels.Count ? [.. levels.OrderBy(rank)] : null;

    /// <summary>A level in lower case, with spaces between its words.</summary>
    public static string Words(string level) =>
        string.Join(' ', level.ToLowerInvariant().Replace('’', '\'')
            .Split([' ', '_', '-', '.'], StringSplitOptions.RemoveEmptyEntries));

    private static List<string>? Find(IReadOnlyList<string> levels) =>
        Scales.Select(scale => Ranked(levels, level => RankOn(scale, level))).FirstOrDefault(found => found is not null)
        ?? GradedWords.Order(levels)
        ?? NumberedLevels.Order(levels);

    private static int? RankOn(string scale, string level)
    {
        var rank = Array.FindIndex(scale.Split(", "), step => step.Split('|').Contains(Words(level)));
        return rank < 0 ? null : rank;
    }

    private static FitWarning Alphabetical(string name, IReadOnlyList<string> levels)
    {
        var evasions = levels.Where(level => NoAnswers.Contains(Words(level))).ToList();
        var order = evasions.Count > 0 ? Find([.. levels.Except(evasions)]) : null;
        var listed = (order?.Concat(evasions) ?? levels).Select(Node.Text.Quote);
        var other = evasions.Count == 0
            ? ""
            : $" An answer that is on no scale is better left out, with --missing \"{string.Join(',', evasions)}\".";
        return Refusal.Warning(
            WarningKind.LevelOrder,
            $"The levels of '{name}' were put in alphabetical order: {string.Join(" < ", levels)}. List them from low to high, "
            + $"as in factor({Node.Name.Quote(name)}, levels = c({string.Join(", ", listed)})).{other}");
    }
}

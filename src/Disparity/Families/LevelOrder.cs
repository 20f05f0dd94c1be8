using System.Globalization;
using System.Text.RegularExpressions;

namespace Disparity;

/// <summary>Puts the levels of an ordinal response in order, which for words is seldom that of the alphabet.</summary>
internal static partial class LevelOrder
{
    // Common rating scales, from low to high. Words joined by a bar rank alike.
    private static readonly string[] Scales =
    [
        "none|no|absent, very low|lowest|minimal, low|mild|slight|weak|light|little, some|medium|moderate|middle|mid|med, "
            + "high|severe|strong|heavy|marked, very high|very severe|highest|extreme|critical",
        "very poor|very bad|terrible, poor|bad, fair|average|ok|neutral, good, very good, excellent",
        "never, rarely|seldom, occasionally, sometimes, often|frequently, very often|usually, always",
        "strongly disagree, disagree, somewhat disagree, neutral|neither|undecided|neither agree nor disagree, "
            + "somewhat agree, agree, strongly agree",
        "very dissatisfied|very unsatisfied, dissatisfied|unsatisfied, neutral, satisfied, very satisfied",
        "very unlikely, unlikely, neutral, somewhat likely, likely, very likely",
        "too little|too few, about right, too much|too many",
        "much worse, worse, same|unchanged|no change, better|improved, much better",
        "very small|xs, small|s, medium|m, large|big|l, very large|xl",
        "i, ii, iii, iv, v, vi, vii, viii, ix, x",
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

        var order = Scales.Select(scale => Ranked(levels, level => RankOn(scale, level)))
            .Append(Ranked(levels, NumberIn))
            .FirstOrDefault(found => found is not null);
        return order is null
            ? (response, [Alphabetical(response.Name, levels)])
            : (response with { Values = Levels.Translate(response.Values, levels, order), Levels = order }, []);
    }

    /// <summary>The levels by rank, or null unless each has a rank of its own.</summary>
    private static List<string>? Ranked(IReadOnlyList<string> levels, Func<string, (double, int)?> rank) =>
        levels.Select(rank).OfType<(double, int)>().Distinct().Count() == levels.Count ? [.. levels.OrderBy(rank)] : null;

    private static (double, int)? RankOn(string scale, string level)
    {
        var words = level.Trim().ToLowerInvariant().Replace('_', ' ').Replace('-', ' ').Replace('.', ' ');
        var rank = Array.FindIndex(scale.Split(", "), step => step.Split('|').Contains(words));
        return rank < 0 ? null : (rank, 0);
    }

    /// <summary>
    /// The first number in a level such as "grade 2" or "10-19". A band below that number comes before one from it.
    /// </summary>
    private static (double, int)? NumberIn(string level)
    {
        var match = Numbered().Match(level);
        var digits = match.Groups["number"].Value.Replace(",", "", StringComparison.Ordinal);
        var side = match.Groups["below"].Success ? -1 : match.Groups["above"].Success ? 1 : 0;
        return double.TryParse(digits, CultureInfo.InvariantCulture, out var number) ? (number, side) : null;
    }

    private static FitWarning Alphabetical(string name, IReadOnlyList<string> levels) => Refusal.Warning(
        WarningKind.LevelOrder,
        $"The levels of '{name}' were put in alphabetical order: {string.Join(" < ", levels)}. List them from low to high, "
        + $"as in factor({Node.Name.Quote(name)}, levels = c({string.Join(", ", levels.Select(level => $"'{level}'"))})).");

    // Numbers of days, weeks or thousands are not taken, since the units often differ between levels.
    [GeneratedRegex(
        @"^(?:(?<below><|≤|under|below|less than|up to)|(?<above>>|over|above|more than))?[^0-9]*?"
            + @"(?<number>(?<!\w)-?(?>[0-9]+(?:,[0-9]{3})*(?:\.[0-9]+)?)|(?>[0-9]+))"
            + @"(?! ?[km]\b|.*(?:[0-9] ?[km]\b|minute|hour|day|week|month))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Numbered();
}

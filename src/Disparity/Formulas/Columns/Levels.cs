using System.Globalization;

namespace Disparity;

/// <summary>Orders and recodes the levels of categorical values.</summary>
internal static class Levels
{
    // The base letters of U+00E0 to U+00FF.
    private const string Unaccented = "aaaaaaaceeeeiiiidnooooo\u00f7ouuuuyty";

    // More levels than this may be people or accounts, whom a message to someone else must not name.
    private const int MostNamed = 12;

    /// <summary>The levels of every Boolean, told from text by reference.</summary>
    public static IReadOnlyList<string> Boolean { get; } = ["FALSE", "TRUE"];

    /// <summary>Codes each text by its place among the sorted distinct texts. Null is missing.</summary>
    public static (double[] Codes, IReadOnlyList<string> Levels) Encode(int count, Func<int, string?> textAt)
    {
        var seen = new Dictionary<string, int>();
        var codes = LongArrays.Unset<double>(count);
        for (var i = 0; i < count; i++)
        {
            codes[i] = textAt(i) is not { } text ? double.NaN : seen.TryGetValue(text, out var code) ? code : seen[text] = seen.Count;
        }

        var levels = seen.Keys.ToArray();
        Array.Sort(levels, Compare);
        var ranks = new double[levels.Length];
        for (var rank = 0; rank < levels.Length; rank++)
        {
            ranks[seen[levels[rank]]] = rank;
        }

        foreach (ref var code in codes.AsSpan())
        {
            code = double.IsNaN(code) ? code : ranks[(int)code];
        }

        return (codes, new LevelList(levels));
    }

    /// <summary>Codes each finite number by its place among the distinct numbers.</summary>
    public static (double[] Codes, IReadOnlyList<string> Levels) Encode(double[] numbers)
    {
        var distinct = numbers.Where(double.IsFinite).Distinct().Order().ToArray();
        var codes = Array.ConvertAll(numbers, number => double.IsFinite(number) ? Array.BinarySearch(distinct, number) : double.NaN);
        return (codes, Array.ConvertAll(distinct, number => (number + 0.0).ToString(CultureInfo.InvariantCulture)));
    }

    /// <summary>Replaces each code by its entry in <paramref name="table"/>.</summary>
    public static double[] Recode(double[] codes, double[] table) =>
        Array.ConvertAll(codes, code => double.IsNaN(code) ? code : table[(int)code]);

    /// <summary>Recodes from one list of levels to another. A level that the second lacks becomes missing.</summary>
    public static double[] Translate(double[] codes, IReadOnlyList<string> from, IReadOnlyList<string> to)
    {
        var places = LevelList.Of(to);
        if (codes.Length < from.Count)
        {
            return Array.ConvertAll(codes, code => double.IsNaN(code) ? code : places.CodeOf(from[(int)code]));
        }

        return from.SequenceEqual(to) ? codes : Recode(codes, [.. from.Select(places.CodeOf)]);
    }

    /// <summary>Like <see cref="Translate"/>, but a level that the fit never saw is refused.</summary>
    /// <param name="name">The factor.</param>
    /// <param name="value">Its value in the new rows.</param>
    /// <param name="fitted">Its levels in the fit.</param>
    /// <param name="arePrivate">Whether the refusal must not name those, however few.</param>
    public static double[] TranslateToFitted(string name, Operand value, IReadOnlyList<string> fitted, bool arePrivate = false)
    {
        var translated = Translate(value.Values, value.Levels!, fitted);
        for (var row = 0; row < translated.Length; row++)
        {
            if (double.IsNaN(translated[row]) && value.TextAt(row) is { } level)
            {
                var remedy = arePrivate || fitted.Count > MostNamed ? "Correct it" : $"Use one of {Spelling.List(fitted)}";
                throw Refusal.Of(
                    $"'{name}' is '{level}' in row {row + 1}, a level that the fit has not seen. {remedy}. "
                    + $"For a covariate, --unseen-levels missing leaves such rows without a prediction.");
            }
        }

        return translated;
    }

    /// <summary>The levels that occur. A Boolean keeps both of its own, as in R.</summary>
    public static IReadOnlyList<string> Used(double[] codes, IReadOnlyList<string> levels)
    {
        if (ReferenceEquals(levels, Boolean))
        {
            return levels;
        }

        var occurs = new bool[levels.Count];
        foreach (var code in codes)
        {
            if (!double.IsNaN(code))
            {
                occurs[(int)code] = true;
            }
        }

        return new LevelList([.. levels.Where((_, code) => occurs[code])]);
    }

    /// <summary>
    /// Dictionary order, as R sorts in an English locale, but the same on every machine: case and accents only break ties.
    /// </summary>
    public static int Compare(string a, string b)
    {
        for (var i = 0; i < Math.Min(a.Length, b.Length); i++)
        {
            if (a[i] != b[i] && Weight(a[i]) - Weight(b[i]) is not 0 and var order)
            {
                return order;
            }
        }

        if (a.Length != b.Length)
        {
            return a.Length - b.Length;
        }

        var accents = string.Compare(a, b, StringComparison.OrdinalIgnoreCase);
        return accents != 0 ? accents : string.CompareOrdinal(b, a);
    }

    private static int Weight(char c)
    {
        var lower = char.ToLowerInvariant(c);
        return (lower is >= '\u00e0' and <= '\u00ff' ? Unaccented[lower - '\u00e0'] : lower) + (char.IsLetterOrDigit(c) ? char.MaxValue : 0);
    }
}

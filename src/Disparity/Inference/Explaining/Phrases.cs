using System.Globalization;

namespace Disparity;

/// <summary>Numbers and lists as sentences give them.</summary>
internal static class Phrases
{
    public static string Count(int count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>Such as "1 row" or "1,200 rows".</summary>
    public static string Rows(int count) => count == 1 ? "1 row" : $"{Count(count)} rows";

    /// <summary>Such as "All 24 rows" or "7 of the 24 rows".</summary>
    public static string Share(int count, int size) =>
        count == size ? $"All {Rows(size)}" : $"{Count(count)} of the {Rows(size)}";

    public static double Round(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>A number to some significant digits, with an exponent only if it is huge or tiny.</summary>
    public static string Number(double value, int digits) => Round(value, digits).ToString("G10", CultureInfo.InvariantCulture);

    /// <summary>Such as "a, b and c".</summary>
    public static string List(IReadOnlyList<string> items, string conjunction = "and") =>
        items.Count == 1 ? items[0] : $"{string.Join(", ", items.SkipLast(1))} {conjunction} {items[^1]}";

    public static string Capitalized(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}

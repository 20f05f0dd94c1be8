using System.Globalization;

namespace Disparity;

/// <summary>The text that was typed for an option, and the ways to read it.</summary>
internal sealed class OptionText(string option, string text, IReadOnlyList<string> values)
{
    public string Text => text.Length > 0 ? text : throw Refusal.Of($"--{option} needs a value, but it is empty.");

    /// <summary>The text as the name of a column, which may stand in backticks as in a formula.</summary>
    public string Column() => Unquote(Text);

    /// <summary>The position of the text among the option's values. Case, hyphens and British spelling do not matter.</summary>
    public int Index()
    {
        for (var i = 0; i < values.Count; i++)
        {
            if (Plain(values[i]) == Plain(text))
            {
                return i;
            }
        }

        var hint = Spelling.Nearest(text, values) is { } nearest ? $" Did you mean {nearest}?" : "";
        throw Refusal.Of($"--{option} cannot be '{text}'.{hint} Choose from {string.Join(", ", values)}.");
    }

    public bool Is(string word) => Plain(text) == word;

    public double Number(string example) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw Expected($"a number, such as {example}");

    public int Integer(int least = int.MinValue) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsInteger(number) && number >= least && number <= int.MaxValue
            ? (int)number
            : throw Expected(FormattableString.Invariant($"a whole number from {least} to {int.MaxValue}"));

    /// <summary>Seconds, or a number followed by s, m or h.</summary>
    public TimeSpan Duration()
    {
        var digits = text.TrimEnd("smhinecour ".ToCharArray());
        var unit = text[digits.Length..].Trim() switch { "" or "s" or "sec" => 1, "m" or "min" => 60, "h" or "hour" or "hours" => 3600, _ => 0 };
        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var count) && count * unit is > 0 and < 1e6
            ? TimeSpan.FromSeconds(count * unit)
            : throw Expected("a time such as 30s, 5m or 1h, of at most 11 days");
    }

    /// <summary>The items between commas. Backticks protect an item that holds a comma.</summary>
    public string[] List()
    {
        var items = new List<string>();
        var (start, quoted) = (0, false);
        for (var i = 0; i <= text.Length; i++)
        {
            if (i == text.Length || (text[i] == ',' && !quoted))
            {
                items.Add(Unquote(text[start..i].Trim()));
                start = i + 1;
            }
            else if (text[i] == '`')
            {
                quoted = !quoted;
            }
        }

        return [.. items.Where(item => item.Length > 0)];
    }

    public DisparityException Expected(string what) => Refusal.Of($"--{option} must be {what}, but it is '{text}'.");

    private static string Unquote(string name) => name is ['`', .. var inner, '`'] ? inner : name;

    private static string Plain(string word) =>
        word.Trim().ToLowerInvariant().Replace("-", "").Replace("_", "").Replace("centred", "centered");
}

using System.Globalization;

namespace Disparity.Data;

/// <summary>A number as people write it: with thousands, a currency or unit, an accountant's minus, or digits of another script.</summary>
/// <param name="Digits">The sign and digits, with any points and commas between them.</param>
/// <param name="Marks">What those points and commas show.</param>
/// <param name="Unit">The currency, percent sign or unit; empty if there is none.</param>
internal sealed record WrittenNumber(string Digits, NumberMarks Marks, string Unit)
{
    private const string Infinity = "1e999";

    public bool HasCurrency => Unit.Length > 0 && Units.IsCurrency(Unit);

    public static WrittenNumber? Parse(string text)
    {
        if (PlainNumber.TryParse(text, out _, out var marks))
        {
            return new(text, marks, "");
        }

        if (text.Length is 0 or > 60)
        {
            return null;
        }

        if (AccountingZero(text) is { } zero)
        {
            return zero;
        }

        var (rest, signs, negative, unit) = (ToAscii(text), 0, false, "");
        while (true)
        {
            var (inner, sign) = rest switch
            {
                ['(', .. var middle, ')'] => (middle, '-'),
                ['-' or '+', .. var after] => (after, rest[0]),
                [.. var before, '-'] => (before, '-'),
                _ => (rest, ' '),
            };
            if (sign != ' ')
            {
                (rest, signs, negative) = (inner.Trim(), signs + 1, sign == '-');
            }
            else if (unit.Length > 0 || !Units.TryRemove(ref rest, out unit))
            {
                break;
            }
        }

        var digits = rest.ToLowerInvariant() is "inf" or "infinity" or "∞" ? Infinity : WithoutSpaces(rest);
        return signs <= 1 && digits is not null && MarksOf(digits) is { } found ? new(negative ? "-" + digits : digits, found, unit) : null;
    }

    /// <summary>The value, or null if the digits rule out this decimal mark.</summary>
    public double? Value(DecimalMark mark)
    {
        var (ruledOut, thousands) = mark == DecimalMark.Point ? (NumberMarks.DecimalComma, ",") : (NumberMarks.DecimalPoint, ".");
        return Marks != ruledOut && PlainNumber.TryParse(Digits.Replace(thousands, ""), out var value, out _) ? value : null;
    }

    /// <summary>Replaces other forms of digits, signs, spaces and Latin letters by the plain ones.</summary>
    public static string ToAscii(string text) => string.Create(text.Length, text, static (result, source) =>
    {
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = source[i] switch
            {
                < '\u0080' and var ascii => ascii,
                '\u2212' or (>= '\u2010' and <= '\u2013') => '-',
                '\u2019' or '\u066C' => '\'',
                '\u066B' => '.',
                '\u066A' => '%',
                >= '\uFF01' and <= '\uFF5E' and var wide => (char)(wide - 0xFEE0),
                var digit when char.IsDigit(digit) => (char)('0' + CharUnicodeInfo.GetDecimalDigitValue(digit)),
                var other => char.IsWhiteSpace(other) ? ' ' : other,
            };
        }
    });

    /// <summary>Accounting formats show zero as a dash beside the currency.</summary>
    private static WrittenNumber? AccountingZero(string text)
    {
        const string Dashes = "-\u2013\u2014\u2212";
        var currency = Dashes.Contains(text[^1]) ? text[..^1].Trim() : Dashes.Contains(text[0]) ? text[1..].Trim() : "";
        return currency.Length > 0 && Units.IsCurrency(currency) ? new("0", NumberMarks.None, currency) : null;
    }

    /// <summary>Removes spaces and apostrophes between thousands. Null if they stand anywhere else.</summary>
    private static string? WithoutSpaces(string text)
    {
        if (!text.AsSpan().ContainsAny(' ', '\''))
        {
            return text;
        }

        var end = text.AsSpan().IndexOfAny('.', ',') is >= 0 and var mark ? mark : text.Length;
        var groups = text[..end].Split(' ', '\'');
        return groups.Length > 1 && AreThousands(groups) ? string.Concat(groups) + text[end..] : null;
    }

    private static NumberMarks? MarksOf(string digits)
    {
        if (PlainNumber.TryParse(digits, out _, out var marks))
        {
            return marks;
        }

        return IsGrouped(digits, ',', '.') ? NumberMarks.DecimalPoint : IsGrouped(digits, '.', ',') ? NumberMarks.DecimalComma : null;
    }

    private static bool IsGrouped(string digits, char thousands, char mark) =>
        digits.Contains(thousands) && digits.Split(mark) is { Length: <= 2 } parts
        && AreThousands(parts[0].Split(thousands)) && (parts.Length == 1 || parts[1].All(char.IsAsciiDigit));

    /// <summary>Groups of three, or the Indian 12,34,567.</summary>
    private static bool AreThousands(string[] groups) =>
        groups is [{ Length: >= 1 and <= 3 } first, .. var middle, { Length: 3 }] && first[0] != '0'
        && groups.All(group => group.All(char.IsAsciiDigit))
        && (middle.All(group => group.Length == 3) || (first.Length <= 2 && middle.All(group => group.Length == 2)));
}

using System.Globalization;
using System.Runtime.CompilerServices;

namespace Disparity.Data;

/// <summary>Reads digits with at most a sign, one decimal mark and an exponent: nearly every cell of a large file.</summary>
internal static class PlainNumber
{
    private const ulong LargestExact = 1UL << 53;
    private const int MostDigits = 19;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>Takes a point or a comma for the decimal mark, and says which it met. The value is correctly rounded.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value, out NumberMarks marks)
    {
        (value, marks) = (0, NumberMarks.None);
        var start = text is ['-' or '+', ..] ? 1 : 0;
        var (i, mantissa, decimals) = (start, 0UL, 0);
        var whole = Digits(text, ref i, ref mantissa);
        if (i < text.Length && text[i] is '.' or ',')
        {
            var isPoint = text[i++] == '.';
            decimals = Digits(text, ref i, ref mantissa);
            marks = decimals == 3 && whole is >= 1 and <= 3 && text[start] != '0' && i == text.Length
                ? (isPoint ? NumberMarks.DoubtfulPoint : NumberMarks.DoubtfulComma)
                : (isPoint ? NumberMarks.DecimalPoint : NumberMarks.DecimalComma);
        }

        var exponent = 0;
        if (whole + decimals == 0 || (i < text.Length && !TryExponent(text[i..], out exponent)))
        {
            return false;
        }

        // Clinger (1990): when both factors are exact doubles, one operation rounds correctly.
        exponent -= decimals;
        if (whole + decimals <= MostDigits && mantissa <= LargestExact && Math.Abs(exponent) < PowersOfTen.Length)
        {
            value = exponent < 0 ? (long)mantissa / PowersOfTen[-exponent] : (long)mantissa * PowersOfTen[exponent];
            value = text[0] == '-' ? -value : value;
            return true;
        }

        var invariant = (marks & NumberMarks.Comma) == 0 ? text : text.ToString().Replace(',', '.');
        return double.TryParse(invariant, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>Whether a number starts as 007 does.</summary>
    public static bool HasLeadingZero(ReadOnlySpan<char> text) => text is ['0', >= '0' and <= '9', ..];

    /// <summary>Whether a double may have lost some digits of a whole number.</summary>
    public static bool IsLongInteger(ReadOnlySpan<char> text, double value) =>
        Math.Abs(value) >= LargestExact && long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digits(ReadOnlySpan<char> text, ref int i, ref ulong mantissa)
    {
        var start = i;
        for (; (uint)i < (uint)text.Length && char.IsAsciiDigit(text[i]); i++)
        {
            mantissa = (10 * mantissa) + (uint)(text[i] - '0');
        }

        return i - start;
    }

    private static bool TryExponent(ReadOnlySpan<char> text, out int exponent)
    {
        exponent = 0;
        return text is ['e' or 'E', .., >= '0' and <= '9'] && text.Length <= 6
            && int.TryParse(text[1..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent);
    }
}

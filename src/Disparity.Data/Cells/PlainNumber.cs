using System.Globalization;
using System.Runtime.CompilerServices;

namespace Disparity.Data;

/// <summary>Reads digits with at most a sign, one decimal mark and an exponent: nearly every cell of a large file.</summary>
internal static class PlainNumber
{
    private const ulong LargestExact = 1UL << 53;
    private const int MostDigits = 19;

    // The bits of a mantissa beyond those of a double.
    private const ulong ExcessBase = 1UL << (64 - 53);

    // As a share, well above the error of the two roundings in the small part of a quotient.
    private const double RestError = 1e-14;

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
            var mark = text[i++];
            decimals = Digits(text, ref i, ref mantissa);
            marks = MarksOf(mark, i == text.Length && MayBeGrouped(text[start], whole, decimals));
        }

        var exponent = 0;
        if (whole + decimals == 0 || (i < text.Length && !TryExponent(text[i..], out exponent)))
        {
            return false;
        }

        if (whole + decimals <= MostDigits && TryScale(mantissa, exponent - decimals, out value))
        {
            value = text[0] == '-' ? -value : value;
            return true;
        }

        var invariant = (marks & NumberMarks.Comma) == 0 ? text : text.ToString().Replace(',', '.');
        return double.TryParse(invariant, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>Like <see cref="TryParse"/>, and quicker, but false for an exponent and some rarer forms.</summary>
    /// <param name="text">Text that ends with the number.</param>
    /// <param name="length">The number's length.</param>
    /// <param name="value">Its value.</param>
    /// <param name="marks">What it shows about the decimal mark.</param>
    /// <param name="decimals">The number of digits after that.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParseEnd(
        ReadOnlySpan<char> text, int length, out double value, out NumberMarks marks, out int decimals)
    {
        value = 0;
        marks = NumberMarks.None;
        decimals = 0;
        if (!DecimalDigits.IsFast || text.Length < DecimalDigits.Window || length == 0)
        {
            return false;
        }

        // Signs come at random, so they are handled without a branch.
        var sign = text[^length] == '-' ? 1 : 0;
        length -= sign;
        if (!DecimalDigits.TryRead(text, length, out var mantissa, out var afterMark))
        {
            return false;
        }

        if (afterMark >= 0)
        {
            var mark = text[^(afterMark + 1)];
            if (mark is not ('.' or ','))
            {
                return false;
            }

            decimals = afterMark;
            marks = MarksOf(mark, MayBeGrouped(text[^length], length - decimals - 1, decimals));
        }

        var isExact = TryScale(mantissa, -decimals, out value);
        value *= 1 - 2 * sign;
        return isExact;
    }

    /// <summary>Whether a number starts as 007 does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasLeadingZero(ReadOnlySpan<char> text) =>
        text.Length > 1 && (text[0] == '0' & char.IsAsciiDigit(text[1]));

    /// <summary>Whether a double may have lost some digits of a whole number.</summary>
    public static bool IsLongInteger(ReadOnlySpan<char> text, double value) =>
        Math.Abs(value) >= LargestExact && !text.TrimStart("+-").ContainsAnyExceptInRange('0', '9');

    /// <summary>Whether a mark may separate thousands, as in 1,234.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MayBeGrouped(char first, int whole, int decimals) =>
        decimals == 3 && whole is >= 1 and <= 3 && first != '0';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static NumberMarks MarksOf(char mark, bool isDoubtful) => isDoubtful
        ? (mark == '.' ? NumberMarks.DoubtfulPoint : NumberMarks.DoubtfulComma)
        : (mark == '.' ? NumberMarks.DecimalPoint : NumberMarks.DecimalComma);

    /// <summary>Multiplies by a power of ten; false unless the result is sure to be correctly rounded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryScale(ulong mantissa, int exponent, out double value)
    {
        value = 0;
        if (Math.Abs(exponent) >= PowersOfTen.Length)
        {
            return false;
        }

        if (mantissa > LargestExact)
        {
            return exponent <= 0 && TryDivide(mantissa, PowersOfTen[-exponent], out value);
        }

        // Clinger (1990): when both factors are exact doubles, one operation rounds correctly.
        value = exponent <= 0 ? (long)mantissa / PowersOfTen[-exponent] : (long)mantissa * PowersOfTen[exponent];
        return true;
    }

    /// <summary>Divides a mantissa of more than 53 bits, as the 17 digits of many exports are, in two parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryDivide(ulong mantissa, double divisor, out double value)
    {
        // Both parts are exact doubles, and so is the first one's remainder.
        var low = mantissa % ExcessBase;
        double high = mantissa - low;
        var quotient = high / divisor;
        var rest = (Math.FusedMultiplyAdd(-quotient, divisor, high) + (long)low) / divisor;
        value = quotient + rest * (1 + RestError);
        return value == quotient + rest * (1 - RestError);
    }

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

using System.Text.RegularExpressions;

namespace Disparity.Data;

/// <summary>What a cell's number format says about its meaning.</summary>
internal static partial class CellFormats
{
    private static readonly DateTime DayZero = new(1899, 12, 31);
    private static readonly DateTime MacDayZero = new(1904, 1, 1);

    // Excel counts a February 29 in 1900.
    private static readonly DateTime AfterFalseLeapDay = new(1900, 3, 1);

    public static bool IsPercent(string? format) => format?.Contains('%') == true && Codes(format).Contains('%');

    /// <summary>The days that a time of day or a duration counts, which the library gives as a date; else null.</summary>
    public static double? TimeInDays(DateTime date, string? format)
    {
        var showsNoDate = format is not null && date.Year <= MacDayZero.Year && !Codes(format).AsSpan().ContainsAny("yYdD");
        return date >= MacDayZero && showsNoDate ? (date - MacDayZero).TotalDays
            : date.Date <= DayZero && date.Year == DayZero.Year ? date.TimeOfDay.TotalDays
            : date > DayZero && showsNoDate ? (date - DayZero).TotalDays + (date >= AfterFalseLeapDay ? 1 : 0)
            : null;
    }

    /// <summary>
    /// Whether a number that the library left as it was is a date or a time, as in East Asian and Thai formats.
    /// </summary>
    /// <param name="id">The format's number.</param>
    /// <param name="format">Its codes; null for a built-in format whose codes depend on the language of Excel.</param>
    public static bool IsLocalDate(int id, string? format) => format is null
        ? id is (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81)
        : format.AsSpan().ContainsAny("mMyY") && DateCodes().IsMatch(Codes(format));

    /// <summary>Whether such a number is a time. Some formats show dates in Japan and times in China.</summary>
    public static bool IsLocalTime(int id, double serial) => serial < 1 || id is 32 or 33 or 75 or 76 or (>= 78 and <= 80);

    /// <summary>The date that Excel shows for a number; null if it shows none.</summary>
    public static DateTime? DateOf(double serial, bool countsFrom1904)
    {
        var zero = countsFrom1904 ? MacDayZero : DayZero;
        var days = !countsFrom1904 && serial > (AfterFalseLeapDay - DayZero).Days ? serial - 1 : serial;
        return days >= 0 && days < (DateTime.MaxValue - zero).Days
            ? zero.AddMilliseconds(Math.Round(days * TimeSpan.MillisecondsPerDay))
            : null;
    }

    private static string Codes(string format) => Decoration().Replace(format, "");

    // A year, or a month beside a day or the year of an era, and no place for a plain digit.
    [GeneratedRegex("^(?!.*[0#?])(?:.*yy|(?=.*m).*[de])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DateCodes();

    // Quoted and escaped text, colors and locales.
    [GeneratedRegex("""  "[^"]*" | \\. | \[[^\]]*\]  """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Decoration();
}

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

    private static string Codes(string format) => Decoration().Replace(format, "");

    // Quoted and escaped text, colors and locales.
    [GeneratedRegex("""  "[^"]*" | \\. | \[[^\]]*\]  """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Decoration();
}

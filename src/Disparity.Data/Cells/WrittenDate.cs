using System.Globalization;
using System.Text.RegularExpressions;

namespace Disparity.Data;

/// <summary>A date as it is written, before the order of its numbers is known.</summary>
/// <param name="First">The first number.</param>
/// <param name="Second">The second.</param>
/// <param name="Third">The third.</param>
/// <param name="Order">The order, if the spelling shows it.</param>
/// <param name="Time">The time of day, less any offset from UTC.</param>
internal sealed partial record WrittenDate(int First, int Second, int Third, DateOrder? Order, TimeSpan Time)
{
    private static readonly string[] MonthForms =
    [
        "yyyy-MM", "yyyy/MM", "yyyy'M'M", "yyyy'm'M", "yyyy-MMM", "yyyy MMM",
        "MM/yyyy", "M/yyyy", "MM-yyyy", "MMM yyyy", "MMM-yyyy", "MMMM yyyy",
    ];

    /// <summary>The first day of a month such as 2020-01 or Jan 2020.</summary>
    public static DateTime? Month(string text) =>
        DateTime.TryParseExact(text, MonthForms, CultureInfo.InvariantCulture, DateTimeStyles.None, out var month)
        && month.Year is >= 1600 and < 2400
            ? month
            : null;

    /// <summary>A time of day or a duration, such as 9:30 PM or 26:03:10.5.</summary>
    public static TimeSpan? Clock(string text) => ClockPattern().Match(text) is { Success: true } match
        ? TimeOf(match, match.Groups["second"].Success ? int.MaxValue : 24)
        : null;

    public static WrittenDate? Parse(string text) =>
        text.Length is >= 6 and <= 50 && (char.IsAsciiDigit(text[^1]) || text.Contains(':')) && text.AsSpan().ContainsAny(" -/.")
            ? Match(text)
            : null;

    /// <summary>The date, or null if the calendar has none like it.</summary>
    public DateTime? Value(DateOrder order)
    {
        var (year, month, day) = (Order ?? order) switch
        {
            DateOrder.DayFirst => (Third, Second, First),
            DateOrder.MonthFirst => (Third, First, Second),
            _ => (First, Second, Third),
        };
        year = year < 100 ? CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(year) : year;
        if (year is < 1000 or > 9999 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month))
        {
            return null;
        }

        return new DateTime(Math.Min(new DateTime(year, month, day).Ticks + Time.Ticks, DateTime.MaxValue.Ticks));
    }

    private static WrittenDate? Match(string text)
    {
        var match = Pattern().Match(text);
        if (!match.Success || TimeOf(match, 24) is not { } time)
        {
            return null;
        }

        var (a, b, c) = (match.Groups["a"].Value, match.Groups["b"].Value, match.Groups["c"].Value);
        var dotted = text[a.Length] == '.';
        DateOrder? order = char.IsLetter(a[0]) ? DateOrder.MonthFirst
            : a.Length == 4 ? DateOrder.YearFirst
            : char.IsLetter(b[0]) || (dotted && c.Length == 4) ? DateOrder.DayFirst
            : null;

        // 1.2.10 is a version or a section, and 12 10 20 no date at all.
        var isCode = order is null && (text[a.Length] == ' ' || c.Length is 1 or 3 || (dotted && a.Length + b.Length < 4));
        return isCode || Number(a) == 0 || Number(b) == 0 ? null : new(Number(a), Number(b), Number(c), order, time);
    }

    private static TimeSpan? TimeOf(Match match, int lastHour)
    {
        var (hour, minute, second) = (Part("hour"), Part("minute"), Part("second"));
        var half = match.Groups["half"].Value;
        if (hour > (half.Length > 0 ? 12 : lastHour) || minute >= 60 || second >= 61)
        {
            return null;
        }

        hour = half.Length == 0 ? hour : (hour % 12) + (half is "p" or "P" ? 12 : 0);
        var offset = (match.Groups["sign"].Value == "-" ? -1 : 1) * ((60 * Part("zoneHour")) + Part("zoneMinute"));
        return TimeSpan.FromTicks((long)Math.Round(TimeSpan.TicksPerSecond * ((3600 * hour) + (60 * (minute - offset)) + second)));

        double Part(string name) => PlainNumber.TryParse(match.Groups[name].ValueSpan, out var value, out _) ? value : 0;
    }

    /// <summary>The digits' value, or the number of an English month; 0 for any other word.</summary>
    private static int Number(string part) => char.IsAsciiDigit(part[0])
        ? int.Parse(part, CultureInfo.InvariantCulture)
        : 1 + Array.FindIndex(DateTimeFormatInfo.InvariantInfo.MonthNames, name => name.StartsWith(part, StringComparison.OrdinalIgnoreCase));

    [GeneratedRegex("""
        ^(?<a>[0-9]{4}|[0-9]{1,2}|[A-Za-z]{3,9}) (\.\ |[-/.\ ]) (?<b>[0-9]{1,2}|[A-Za-z]{3,9}) ([.,]\ |[-/.\ ]) (?<c>[0-9]{1,4})
        ((T|,?\ +) (?<hour>[0-9]{1,2}) : (?<minute>[0-9]{2}) (: (?<second>[0-9]{2}([.,][0-9]+)?))? (\ ?(?<half>[AaPp])[Mm])?
        (\ ?(Z|UTC|GMT|(?<sign>[-+]) (?<zoneHour>[0-9]{2}) (:?(?<zoneMinute>[0-9]{2}))?))?)?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();

    [GeneratedRegex(
        @"^(?<hour>[0-9]{1,4}) : (?<minute>[0-9]{2}) (: (?<second>[0-9]{2}([.,][0-9]+)?))? (\ ?(?<half>[AaPp])[Mm])?$",
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex ClockPattern();
}

using System.Globalization;

namespace Disparity.Reporting;

/// <summary>A step of the calendar, by which an axis of days since 1970 is ticked or binned.</summary>
/// <param name="Name">What follows "each" in a sentence.</param>
/// <param name="Days">Its length, on average.</param>
/// <param name="Months">Its length in months; 0 if it is shorter than one.</param>
internal sealed record Period(string Name, double Days, int Months = 0)
{
    private const double DaysPerMonth = 365.2425 / 12;

    // The first Monday of 1970, from which weeks are counted.
    private const double Monday = 4;

    private static readonly Period[] All =
    [
        OfSeconds("second", 1), OfSeconds("5 seconds", 5), OfSeconds("15 seconds", 15),
        OfSeconds("minute", 60), OfSeconds("5 minutes", 300), OfSeconds("15 minutes", 900),
        OfSeconds("hour", 3600), OfSeconds("3 hours", 10_800), OfSeconds("6 hours", 21_600),
        OfSeconds("12 hours", 43_200), new("day", 1), new("2 days", 2), new("week", 7), new("2 weeks", 14),
        OfMonths("month", 1), OfMonths("quarter", 3), OfMonths("half year", 6), OfMonths("year", 12),
        .. new[] { 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000 }
            .Select(years => OfMonths(NumberText.Count(years, "year"), 12 * years)),
    ];

    /// <summary>The shortest period of which a window holds at most so many.</summary>
    public static Period For(AxisWindow window, double most)
    {
        bool isWholeDays = double.IsInteger(window.Low) && double.IsInteger(window.High);
        return All.Where(period => period.Days >= 1 || !isWholeDays)
            .FirstOrDefault(period => (window.High - window.Low) / period.Days <= most, All[^1]);
    }

    /// <summary>Where each period starts, from the one that holds the window's low end to the one after its high end.</summary>
    public double[] Edges(AxisWindow window)
    {
        long first = Number(window.Low);
        int count = (int)(Number(window.High) - first) + 2;
        return [.. Enumerable.Range(0, count).Select(step => Start(first + step))];
    }

    /// <summary>The start of a period, without the parts that all starts share.</summary>
    public string Label(double start) => Months == 0
        ? DateText.OfDays(start)
        : DateOf(start).ToString(Months < 12 ? "yyyy-MM" : "yyyy", CultureInfo.InvariantCulture);

    private static Period OfSeconds(string name, double seconds) => new(name, seconds / TimeSpan.SecondsPerDay);

    private static Period OfMonths(string name, int months) => new(name, months * DaysPerMonth, months);

    private static DateTime DateOf(double days) => DateTime.UnixEpoch.AddDays(Math.Floor(days));

    private long Number(double days)
    {
        if (Months == 0)
        {
            return (long)Math.Floor((days - Monday) / Days);
        }

        DateTime date = DateOf(days);
        return (12 * date.Year + date.Month - 1) / Months;
    }

    private double Start(long number)
    {
        if (Months == 0)
        {
            return Monday + Math.Round(number * Days * TimeSpan.SecondsPerDay) / TimeSpan.SecondsPerDay;
        }

        (int year, int month) = Math.DivRem((int)number * Months, 12);
        return year switch
        {
            < 1 => ColumnReader.Days(DateTime.MinValue),
            > 9999 => ColumnReader.Days(DateTime.MaxValue.Date) + 1,
            _ => ColumnReader.Days(new DateTime(year, month + 1, 1)),
        };
    }
}

namespace Disparity;

/// <summary>The parts of a date. Months and weekdays are factors, and count from 1 in calculations.</summary>
internal static class DateParts
{
    private static readonly LevelList Months = new(
    [
        "January", "February", "March", "April", "May", "June",
        "July", "August", "September", "October", "November", "December",
    ]);

    private static readonly LevelList Weekdays =
        new(["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"]);

    private static readonly int DayOf1970 = DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber;

    public static IReadOnlyList<string> Names { get; } = ["year", "month", "weekday"];

    public static Operand Apply(Node.Call call, Operand dates)
    {
        if (!dates.IsDate)
        {
            var kind = dates.IsText ? "text" : "numbers";
            var remedy = "Write dates such as 2024-01-31, or read months such as 2024-01 with --date-order year-first.";
            throw call.Place.Error($"{call.Function}() needs a column of dates, but {call.Single()} holds {kind}. {remedy}");
        }

        return call.Function switch
        {
            "year" => new(Each(dates, date => date.Year)),
            "month" => new(Each(dates, date => date.Month - 1), Months),
            _ => new(Each(dates, date => ((int)date.DayOfWeek + 6) % 7), Weekdays),
        };
    }

    /// <summary>The numbers of months or weekdays; any other value as it is.</summary>
    public static Operand Numbered(Operand value) =>
        AreParts(value) ? new(Array.ConvertAll(value.Values, code => code + 1)) : value;

    /// <summary>
    /// The month or weekday that a number stands for among some values; null if they are neither, or it is none.
    /// </summary>
    public static string? NameOf(double number, Operand among) =>
        AreParts(among) && double.IsInteger(number) ? among.Levels!.ElementAtOrDefault((int)number - 1) : null;

    private static bool AreParts(Operand value) => value.Levels == Months || value.Levels == Weekdays;

    private static double[] Each(Operand dates, Func<DateOnly, int> part) => Array.ConvertAll(dates.Values, days =>
    {
        var number = Math.Floor(days) + DayOf1970;
        return number >= 0 && number <= DateOnly.MaxValue.DayNumber ? part(DateOnly.FromDayNumber((int)number)) : double.NaN;
    });
}

using System.Globalization;

namespace Disparity.Reporting;

/// <summary>Writes dates the same way in every culture.</summary>
internal static class DateText
{
    public static string Iso(DateTime date) =>
        date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture);

    /// <summary>Whether so many days since 1970 fall within the years 1 to 9999.</summary>
    public static bool IsValid(double days) =>
        days >= ColumnReader.Days(DateTime.MinValue) && days < ColumnReader.Days(DateTime.MaxValue);

    /// <summary>The date that a formula reads as so many days since 1970.</summary>
    public static string OfDays(double days) => Iso(DateTime.UnixEpoch.AddSeconds(Math.Floor(days * TimeSpan.SecondsPerDay + 1e-3)));
}

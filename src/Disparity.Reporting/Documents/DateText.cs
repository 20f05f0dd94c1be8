using System.Globalization;

namespace Disparity.Reporting;

/// <summary>Writes dates the same way in every culture.</summary>
internal static class DateText
{
    public static string Iso(DateTime date) =>
        date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture);
}

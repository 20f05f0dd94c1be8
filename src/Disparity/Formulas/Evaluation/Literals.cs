using System.Globalization;

namespace Disparity;

/// <summary>Reads quoted text as the kind of value that it is compared with: 'yes', '01002' or '2024-01-31'.</summary>
internal static class Literals
{
    private static readonly string[] DateForms =
        ["yyyy-MM-dd", "yyyy-MM", "yyyy-MM-dd HH:mm", "yyyy-MM-dd HH:mm:ss.FFFFFFF", "yyyy-MM-ddTHH:mm:ss.FFFFFFF"];

    /// <summary>A date such as 2024-01-31, in days since 1970; null if the text is none.</summary>
    public static double? Days(string text) =>
        DateTime.TryParseExact(text, DateForms, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? ColumnReader.Days(date)
            : null;

    /// <summary>The text as a value of the kind of <paramref name="other"/>. If it can be none, it is refused.</summary>
    public static Operand Like(Operand other, Node.Text text)
    {
        if (other.IsText)
        {
            return new([0], [text.Value]);
        }

        var number = ColumnReader.ParseNumber(text.Value);
        if (other.Levels is not null)
        {
            return BooleanWords.Parse(text.Value) is { } flag
                ? new([flag ? 1 : 0], Levels.Boolean)
                : throw text.Place.Error($"{text} can never match, since the other side is true or false. Write TRUE or FALSE.");
        }

        if (other.IsDate && Days(text.Value) is { } days)
        {
            return new([days]) { IsDate = true };
        }

        var (kind, remedy) = other.IsDate ? ("dates", "a date such as '2024-01-31'") : ("numbers", "a plain number");
        return other.IsDate || double.IsNaN(number)
            ? throw text.Place.Error($"{text} can never match, since the other side holds {kind}. Write {remedy}.")
            : new([number]);
    }
}

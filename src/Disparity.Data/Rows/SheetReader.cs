using System.Globalization;
using ExcelDataReader;

namespace Disparity.Data;

/// <summary>Gives a sheet's cells as text that reads back exactly, so that sheets and text files follow the same rules.</summary>
internal sealed class SheetReader(IExcelDataReader workbook, DecimalMark mark) : RowReader
{
    private readonly string[] cells = new string[workbook.FieldCount];

    public override ReadOnlySpan<char> this[int column] => column < Count ? cells[column] : default;

    public override bool Read() => SheetSource.Guard(() =>
    {
        if (!workbook.Read())
        {
            return false;
        }

        (Line, Count) = (Line + 1, cells.Length);
        for (var j = 0; j < cells.Length; j++)
        {
            cells[j] = Text(workbook.GetValue(j));
        }

        return true;
    });

    public override void Dispose() => workbook.Dispose();

    private static string Trim(string text)
    {
        var span = text.AsSpan();
        while (!span.IsEmpty && (IsPadding(span[0]) || IsPadding(span[^1])))
        {
            span = IsPadding(span[0]) ? span[1..] : span[..^1];
        }

        return span.Length == text.Length ? text : span.ToString();
    }

    private string Text(object? value) => value switch
    {
        null => "",
        double number => Text(number),
        DateTime date => date.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        TimeSpan duration => Text(duration.TotalDays),
        _ => Trim(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    private string Text(double number)
    {
        // A stored number is never in doubt, so 1.234 gets a fourth decimal to rule out thousands.
        var text = number.ToString(CultureInfo.InvariantCulture);
        text = text is [.., '.', _, _, _] ? text + "0" : text;
        return mark == DecimalMark.Comma ? text.Replace('.', ',') : text;
    }
}

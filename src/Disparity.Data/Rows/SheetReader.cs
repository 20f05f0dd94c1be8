using System.Globalization;
using ExcelDataReader;

namespace Disparity.Data;

/// <summary>Gives a sheet's cells as text that reads back exactly, so that sheets and text files follow the same rules.</summary>
internal sealed class SheetReader : RowReader
{
    private readonly IExcelDataReader workbook;
    private readonly SheetSource source;
    private readonly MergedCells merged;
    private readonly string[] cells;
    private readonly long firstLine;
    private readonly int lastLine;

    public SheetReader(IExcelDataReader workbook, SheetSource source, long firstLine)
    {
        this.workbook = workbook;
        this.source = source;
        this.firstLine = firstLine;
        merged = new(workbook.MergeCells ?? [], firstLine, source.Sheet, source.Columns);
        cells = new string[source.Columns.Length];
        lastLine = source.Sheet.Lines.DefaultIfEmpty().Max();
        Count = cells.Length;
    }

    public override ReadOnlySpan<char> this[int column] => column < Count ? cells[column] : default;

    public override bool Read() => SheetSource.Guard(() =>
    {
        while (Line < lastLine && workbook.Read())
        {
            source.CancellationToken.ThrowIfCancellationRequested();
            if (source.Sheet.Lines.Contains((int)++Line))
            {
                for (var j = 0; j < cells.Length; j++)
                {
                    cells[j] = source.Columns[j] < workbook.FieldCount ? Text(j, source.Columns[j]) : "";
                }

                merged.Fill(Line, cells);
                return true;
            }
        }

        return false;
    });

    public override void Dispose()
    {
        source.HasMergedCells |= merged.HasFilled;
        workbook.Dispose();
    }

    private static string Trim(string text)
    {
        var span = text.AsSpan();
        while (!span.IsEmpty && (IsPadding(span[0]) || IsPadding(span[^1])))
        {
            span = IsPadding(span[0]) ? span[1..] : span[..^1];
        }

        return span.Length == text.Length ? text : span.ToString();
    }

    private static string Text(DateTime date) => date.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture);

    private string LocalDate(double serial, int j, int format)
    {
        if (CellFormats.IsLocalTime(format, serial))
        {
            return Text(serial, j, ColumnReading.Times);
        }

        return CellFormats.DateOf(serial, source.CountsFrom1904()) is { } date ? Text(date) : Text(serial);
    }

    private string Text(int j, int column) => workbook.GetValue(column) switch
    {
        null => "",
        double number when CellFormats.IsPercent(workbook.GetNumberFormatString(column)) =>
            Text(number, j, ColumnReading.PercentCells),
        double number when CellFormats.IsLocalDate(
            workbook.GetNumberFormatIndex(column), workbook.GetNumberFormatString(column)) =>
            LocalDate(number, j, workbook.GetNumberFormatIndex(column)),
        double number => Text(number),
        DateTime time when CellFormats.TimeInDays(time, workbook.GetNumberFormatString(column)) is { } days =>
            Text(days, j, ColumnReading.Times),
        DateTime date => Text(date),
        TimeSpan duration => Text(duration.TotalDays, j, ColumnReading.Times),
        var other => Trim(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };

    private string Text(double number, int j, string unit)
    {
        if (Line >= firstLine)
        {
            source.FormatUnits.TryAdd(j, unit);
        }

        return Text(number);
    }

    private string Text(double number)
    {
        // A stored number is never in doubt, so 1.234 gets a fourth decimal to rule out thousands.
        var text = number.ToString(CultureInfo.InvariantCulture);
        text = text is [.., '.', _, _, _] ? text + "0" : text;
        return source.Mark == DecimalMark.Comma ? text.Replace('.', ',') : text;
    }
}

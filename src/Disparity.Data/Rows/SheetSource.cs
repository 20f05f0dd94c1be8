using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Disparity.Data;

/// <summary>One sheet of an Excel workbook.</summary>
internal sealed class SheetSource : ITableSource
{
    private readonly Stream stream;
    private readonly Sheet sheet;
    private readonly DecimalMark mark;

    public SheetSource(Stream stream, bool zipped, ReadOptions options, Findings findings)
    {
        // ExcelDataReader asks for Windows-1252 by number, even for .xlsx. Registering adds encodings and changes none.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        (this.stream, mark) = (stream, options.DecimalMark ?? DecimalMark.Point);
        if (zipped && Guard(UnpackedLength) > ReadLimits.UnpackedWorkbookBytes)
        {
            throw Refusal.Of($"The workbook unpacks to more than the limit of {ReadLimits.UnpackedWorkbookBytes >> 30} GB. Save the sheet as CSV.");
        }

        var sheets = Guard(ListSheets);
        sheet = options.Sheet is { } name ? Named(sheets, name) : sheets.Find(s => s.HoldsTable) ?? sheets.Find(s => s.Rows > 1) ?? sheets[0];
        findings.Note($"Sheet {Findings.Quote(sheet.Name)}, number {sheet.Index + 1} of {sheets.Count}.");
        if (options.Sheet is null && sheets.Count(s => s.HoldsTable) > 1)
        {
            findings.Warn($"Read the sheet {Findings.Quote(sheet.Name)}. Choose among {Names(sheets.Where(s => s.HoldsTable))} with --sheet.");
        }
    }

    public long Lines => sheet.Rows;

    public char? Separator => null;

    public RowReader Open() => Guard(() =>
    {
        var workbook = OpenWorkbook();
        for (var i = 0; i < sheet.Index; i++)
        {
            workbook.NextResult();
        }

        return new SheetReader(workbook, mark);
    });

    /// <summary>A damaged workbook can make the library throw nearly anything.</summary>
    public static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (OutOfMemoryException or DisparityException))
        {
            throw new DisparityException(
                "The file is not an Excel workbook that can be read: it is damaged, locked by a password, or another kind of archive. "
                + "Save it again as .xlsx or CSV.", error);
        }
    }

    private static Sheet Named(List<Sheet> sheets, string name) =>
        sheets.Find(s => s.Name.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? sheets.Find(s => (s.Index + 1).ToString(CultureInfo.InvariantCulture) == name)
        ?? throw Refusal.Of($"The workbook has no sheet {Findings.Quote(name)}. Give --sheet one of {Names(sheets)}, or its number.");

    private static string Names(IEnumerable<Sheet> sheets) => string.Join(", ", sheets.Select(s => Findings.Quote(s.Name)));

    private double UnpackedLength()
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries.Sum(entry => (double)entry.Length);
    }

    private IExcelDataReader OpenWorkbook()
    {
        stream.Position = 0;
        return ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true });
    }

    private List<Sheet> ListSheets()
    {
        using var workbook = OpenWorkbook();
        var sheets = new List<Sheet>();
        do
        {
            var holdsTable = workbook is { VisibleState: not ("hidden" or "veryhidden"), FieldCount: > 1, RowCount: > 1 };
            sheets.Add(new(sheets.Count, workbook.Name ?? "", workbook.RowCount, holdsTable));
        }
        while (workbook.NextResult());
        return sheets;
    }

    private sealed record Sheet(int Index, string Name, int Rows, bool HoldsTable);
}

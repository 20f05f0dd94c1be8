using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Disparity.Data;

/// <summary>One sheet of an Excel workbook.</summary>
internal sealed class SheetSource : ITableSource
{
    private const string UnknownDayZero =
        "Dates in a local format were counted from 1900. If they are four years early, save the workbook as .xlsx.";

    private readonly Stream stream;
    private readonly Findings findings;

    public SheetSource(Stream stream, bool zipped, ReadOptions options, Findings findings, CancellationToken cancellationToken)
    {
        // ExcelDataReader asks for Windows-1252 by number, even for .xlsx. Registering adds encodings and changes none.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        this.stream = stream;
        this.findings = findings;
        Mark = options.DecimalMark ?? DecimalMark.Point;
        CancellationToken = cancellationToken;
        var sheets = Guard(() => (zipped ? OutlineArchive() : null) ?? OutlineWorkbook());
        Sheet = options.Sheet is { } name ? Named(sheets, name) : Likeliest(sheets);
        Columns = Sheet.ColumnsToRead();
        var quoted = Findings.Quote(Sheet.Name);
        findings.Note($"Sheet {quoted}, number {Sheet.Index + 1} of {sheets.Count}.");
        if (options.Sheet is null && sheets.Count(s => s.HoldsTable) > 1)
        {
            findings.Warn($"Read the sheet {quoted}. Choose among {Names(sheets.Where(s => s.HoldsTable))} with --sheet.");
        }
        else if (options.Sheet is null && Sheet.IsHidden)
        {
            findings.Warn($"Read the hidden sheet {quoted}, since no visible one has rows. Choose a sheet with --sheet.");
        }
    }

    public SheetOutline Sheet { get; }

    /// <summary>The sheet's column behind each cell of a row.</summary>
    public int[] Columns { get; }

    /// <summary>The mark with which stored numbers are spelled.</summary>
    public DecimalMark Mark { get; }

    public CancellationToken CancellationToken { get; }

    public Dictionary<int, string> FormatUnits { get; } = [];

    /// <summary>Whether a reader has filled merged cells.</summary>
    public bool HasMergedCells { get; set; }

    public long Lines => Sheet.Lines.Count;

    public char? Separator => null;

    public RowReader Open(long firstLine) => Guard(() =>
    {
        var workbook = OpenWorkbook();
        for (var i = 0; i < Sheet.Index; i++)
        {
            workbook.NextResult();
        }

        return new SheetReader(workbook, this, firstLine);
    });

    /// <summary>Whether dates count from 1904, as on old Macs. Where only the library knows, it is a guess.</summary>
    public bool CountsFrom1904()
    {
        if (Sheet.CountsFrom1904 is null && !findings.Warnings.Contains(UnknownDayZero))
        {
            findings.Warnings.Add(UnknownDayZero);
        }

        return Sheet.CountsFrom1904 == true;
    }

    public string? FormatUnit(int column) => FormatUnits.GetValueOrDefault(column);

    public IEnumerable<int> Uncalculated(int column) =>
        column < Columns.Length ? Sheet.Uncalculated.GetValueOrDefault(Columns[column]) ?? [] : [];

    /// <summary>A damaged workbook can make the library throw nearly anything.</summary>
    public static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException error)
        {
            throw Refusal.Of($"The workbook is protected by a password. Open it, and save a copy without one.", error);
        }
        catch (Exception error) when (error is not (OutOfMemoryException or DisparityException or OperationCanceledException))
        {
            throw new DisparityException(
                "The file is not an Excel workbook that can be read: it is damaged, or another kind of archive. "
                + "Save it again as .xlsx or CSV.", error);
        }
    }

    private static SheetOutline Likeliest(List<SheetOutline> sheets) =>
        sheets.Find(s => s.HoldsTable)
        ?? sheets.Find(s => !s.IsHidden && s.Lines.Count > 1)
        ?? sheets.Find(s => s.Lines.Count > 1)
        ?? sheets[0];

    private static SheetOutline Named(List<SheetOutline> sheets, string name) =>
        sheets.Find(s => s.Name.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? sheets.Find(s => (s.Index + 1).ToString(CultureInfo.InvariantCulture) == name)
        ?? throw Refusal.Of($"The workbook has no sheet {Findings.Quote(name)}. Give --sheet one of {Names(sheets)}, or its number.");

    private static string Names(IEnumerable<SheetOutline> sheets) =>
        string.Join(", ", sheets.Select(s => Findings.Quote(s.Name)));

    private List<SheetOutline>? OutlineArchive()
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries.Sum(entry => (double)entry.Length) <= ReadLimits.UnpackedWorkbookBytes
            ? XlsxOutline.Of(archive, CancellationToken)
            : throw Refusal.Of(
                $"The workbook unpacks to more than the limit of {ReadLimits.UnpackedWorkbookBytes >> 30} GB. "
                + $"Save the sheet as CSV.");
    }

    private IExcelDataReader OpenWorkbook()
    {
        stream.Position = 0;
        return ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true });
    }

    private List<SheetOutline> OutlineWorkbook()
    {
        using var workbook = OpenWorkbook();
        return SheetOutline.Of(workbook, CancellationToken);
    }
}

using ExcelDataReader;

namespace Disparity.Data;

/// <summary>Where a sheet holds values. Its nominal size also counts the cells that are only formatted.</summary>
internal sealed class SheetOutline(int index, string name, bool isHidden)
{
    // Empty columns keep their place up to here, since the names V1, V2 and so on count them.
    private const int CountedColumns = 256;

    public int Index => index;

    public string Name => name;

    public bool IsHidden => isHidden;

    /// <summary>Whether its dates count from 1904; null if that is not known.</summary>
    public bool? CountsFrom1904 { get; init; }

    /// <summary>The lines that hold a value, from 1.</summary>
    public HashSet<int> Lines { get; } = [];

    /// <summary>The columns that hold a value, from 0.</summary>
    public HashSet<int> Columns { get; } = [];

    /// <summary>For each column, the lines whose formula was saved without its value.</summary>
    public Dictionary<int, List<int>> Uncalculated { get; } = [];

    public bool HoldsTable => !isHidden && Lines.Count > 1 && Columns.Count > 1;

    /// <summary>The sheets of a workbook, as the library sees them.</summary>
    public static List<SheetOutline> Of(IExcelDataReader workbook, CancellationToken cancellationToken)
    {
        var sheets = new List<SheetOutline>();
        do
        {
            var sheet = new SheetOutline(sheets.Count, workbook.Name ?? "", workbook.VisibleState is "hidden" or "veryhidden");
            for (var line = 1; workbook.Read(); line++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                for (var column = 0; column < workbook.FieldCount; column++)
                {
                    if (!workbook.IsDBNull(column))
                    {
                        sheet.Add(line, column);
                    }
                }
            }

            sheets.Add(sheet);
        }
        while (workbook.NextResult());
        return sheets;
    }

    public void Add(int line, int column)
    {
        Lines.Add(line);
        Columns.Add(column);
    }

    /// <summary>The columns that make up a row of the table.</summary>
    public int[] ColumnsToRead()
    {
        var counted = Columns.Where(column => column < CountedColumns).DefaultIfEmpty(-1).Max() + 1;
        return [.. Enumerable.Range(0, counted), .. Columns.Where(column => column >= CountedColumns).Order()];
    }
}

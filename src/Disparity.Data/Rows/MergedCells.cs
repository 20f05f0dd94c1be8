using ExcelDataReader;

namespace Disparity.Data;

/// <summary>Gives the value of a merged block, which a sheet stores in its first cell, to the others.</summary>
/// <param name="ranges">The blocks.</param>
/// <param name="firstLine">Blocks that start above this line are titles and headers, and stay as they are.</param>
/// <param name="sheet">The sheet.</param>
/// <param name="columns">The sheet's column behind each cell of a row, in ascending order.</param>
internal sealed class MergedCells(IEnumerable<CellRange> ranges, long firstLine, SheetOutline sheet, int[] columns)
{
    private readonly ILookup<long, CellRange> byLine =
        ranges.Where(range => range.FromRow + 1 >= firstLine).ToLookup(range => range.FromRow + 1L);

    private readonly List<(CellRange Range, int First, string Text)> open = [];

    /// <summary>Whether any cell was filled.</summary>
    public bool HasFilled { get; private set; }

    public void Fill(long line, string[] cells)
    {
        open.RemoveAll(block => block.Range.ToRow + 1 < line);
        foreach (var range in byLine[line])
        {
            if (Array.BinarySearch(columns, range.FromColumn) is >= 0 and var first && cells[first].Length > 0)
            {
                open.Add((range, first, cells[first]));
            }
        }

        foreach (var (range, first, text) in open)
        {
            // Text across several columns is a note or a heading, and a column that is always covered is only width.
            var last = Spellings.IsValue(text) ? range.ToColumn : range.FromColumn;
            for (var j = first; j < cells.Length && columns[j] <= last; j++)
            {
                if (cells[j].Length == 0 && sheet.Columns.Contains(columns[j]))
                {
                    cells[j] = text;
                    HasFilled = true;
                }
            }
        }
    }
}

using System.Text;

namespace Disparity.Data;

/// <summary>Collects a column as text. Each different text is stored, and later interpreted, only once.</summary>
internal sealed class CodedCells(MissingValues missing, int capacity = 0) : ColumnBuilder
{
    private readonly Dictionary<string, DistinctCell>.AlternateLookup<ReadOnlySpan<char>> known =
        new Dictionary<string, DistinctCell>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Each row's cell; null if it is empty or declared missing.</summary>
    public List<DistinctCell?> Rows { get; } = new(capacity);

    /// <summary>The different cells, in order of first appearance.</summary>
    public List<DistinctCell> Distinct { get; } = [];

    /// <summary>Only a column of nothing but numbers speaks for the file.</summary>
    public override NumberMarks Marks => Distinct.TrueForAll(cell => cell.Number is not null || Spellings.IsMissingValue(cell.Text))
        ? MarksOf(Distinct)
        : NumberMarks.None;

    /// <summary>What the cells show. If they contradict each other, the majority counts.</summary>
    public static NumberMarks MarksOf(List<DistinctCell> cells)
    {
        var (marks, pointsAhead) = (NumberMarks.None, 0L);
        foreach (var cell in cells)
        {
            var mark = cell.Number?.Marks ?? NumberMarks.None;
            marks |= mark;
            pointsAhead += mark == NumberMarks.DecimalPoint ? cell.Count : mark == NumberMarks.DecimalComma ? -cell.Count : 0;
        }

        return marks.HasFlag(NumberMarks.Certain) ? marks & ~(pointsAhead >= 0 ? NumberMarks.DecimalComma : NumberMarks.DecimalPoint) : marks;
    }

    /// <summary>Joins letters with their accents, which macOS writes apart, so that text that looks equal is equal.</summary>
    public static string Compose(string text)
    {
        try
        {
            return Ascii.IsValid(text) ? text : text.Normalize();
        }
        catch (ArgumentException)
        {
            return text; // Not valid Unicode, so there is nothing to join.
        }
    }

    public override void Add(ReadOnlySpan<char> cell, long line)
    {
        DistinctCell? entry = null;
        if (!cell.IsEmpty && !missing.IsDeclared(cell))
        {
            if (!known.TryGetValue(cell, out entry))
            {
                var text = cell.ToString();
                known.Dictionary[text] = entry = new(text, line) { Number = WrittenNumber.Parse(text) };
                Distinct.Add(entry);
            }

            entry.Count++;
        }

        Rows.Add(entry);
    }
}

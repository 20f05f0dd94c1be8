using Microsoft.Data.Analysis;

namespace Disparity.Data;

/// <summary>A column whose cells are being given values, and the ways to finish it.</summary>
internal sealed class ColumnDraft(string name, CodedCells cells, ColumnContext context, Findings findings)
{
    private readonly List<string> warnings = [];

    public string Name => name;

    public ColumnContext Context => context;

    public Findings Findings => findings;

    public int Rows => cells.Rows.Count;

    /// <summary>The different cells that are not missing.</summary>
    public List<DistinctCell> Present { get; } = cells.Distinct.FindAll(cell => !Spellings.IsMissingValue(cell.Text));

    /// <summary>The start of a sentence about the column.</summary>
    public string Column => "Column " + Findings.Quote(name);

    /// <summary>The end of a sentence that offers remedies.</summary>
    public string AsText =>
        $"or keep the column as categories with --text-columns {(name.All(char.IsLetterOrDigit) ? name : $"\"{name}\"")}";

    public IEnumerable<T?> Values<T>()
        where T : struct => cells.Rows.Select(cell => (T?)cell?.Value);

    /// <summary>Whether these cells are half of the rows, or half of many values, as when most say "below 0.5".</summary>
    public bool Prevail(List<DistinctCell> some) => some.Count > 0
        && (2L * some.Sum(cell => cell.Count) >= Present.Sum(cell => cell.Count)
            || (some.Count > 2 && 2 * some.Count >= Present.Count));

    public void Warn(FormattableString text)
    {
        warnings.Add($"{Column}: {FormattableString.Invariant(text)}");
        findings.Warnings.Add(warnings[^1]);
    }

    /// <summary>The column as unusable, if some cells were given no value.</summary>
    public DataFrameColumn? Stray(string kind, string remedy, bool isText = false)
    {
        var strays = Present.FindAll(cell => cell.Value is null);
        var others = strays.Sum(cell => cell.Count) - 1;
        var more = others > 0 ? FormattableString.Invariant($" (and {others:N0} more)") : "";
        return strays.Count == 0 ? null : Unusable(
            $"{Column} holds {kind}s, but {strays[0]} is not a {kind} like the rest{more}. "
            + $"Correct the cell, {remedy}declare it with --missing, {AsText}.",
            isText);
    }

    public DataFrameColumn Unusable(string reason, bool hasStrayText = false)
    {
        cells.Distinct.ForEach(cell => cell.Value = cell.Text);
        var column = new UnusableColumn(name, cells.Rows.Select(cell => cell?.Text), reason) { HasStrayText = hasStrayText };
        return Finish(column, new(ColumnKind.Text));
    }

    public DataFrameColumn Finish(DataFrameColumn column, ColumnReading reading) => Origin(reading).AttachTo(column);

    public ColumnOrigin Origin(ColumnReading reading)
    {
        var whole = context with
        {
            Marks = context.Marks | CodedCells.MarksOf(cells.Distinct),
            Known = context.Known.Count > 0 ? context.Known : cells.Distinct,
        };
        return whole.Origin(reading, Written(cells.Rows)) with { Warnings = [.. context.TableWarnings, .. warnings] };
    }

    // Static, since the origin outlives the reader and should keep no more of it than it needs.
    private static WrittenCells Written(List<DistinctCell?> rows) =>
        new(rows.Count, row => rows[row]?.Text, row => rows[row]?.Value);
}

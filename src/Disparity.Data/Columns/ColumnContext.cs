using Microsoft.Data.Analysis;

namespace Disparity.Data;

/// <summary>All that decides how a column's cells are read, besides the cells. It lives on with the column.</summary>
/// <param name="Options">The user's choices.</param>
/// <param name="Evidence">What the file shows about its decimal mark.</param>
/// <param name="TableWarnings">The guesses that concern every column of the table.</param>
internal sealed record ColumnContext(ReadOptions Options, MarkEvidence Evidence, IReadOnlyList<string> TableWarnings)
{
    /// <summary>The unit that a workbook's cell formats give the column, if any.</summary>
    public string? FormatUnit { get; init; }

    /// <summary>The marks of the whole column, which still count when only some of its rows are read again.</summary>
    public NumberMarks Marks { get; init; }

    /// <summary>The cells of the whole column, for their lines.</summary>
    public IReadOnlyList<DistinctCell> Known { get; init; } = [];

    /// <summary>The reading of the fitted column, when these are new data for it.</summary>
    public ColumnReading? Fitted { get; init; }

    public DecimalMark? FittedMark => Fitted?.DecimalMark switch
    {
        '.' => DecimalMark.Point,
        ',' => DecimalMark.Comma,
        _ => null,
    };

    public ColumnOrigin Origin(ColumnReading reading, WrittenCells cells) =>
        new(reading with { Missing = Options.Missing.Count > 0 ? [.. Options.Missing] : null })
        {
            Warnings = TableWarnings,
            Cells = cells,
            Reread = Reread,
        };

    public ColumnReading NumberReading(string unit = "") =>
        new(ColumnKind.Number) { DecimalMark = Evidence.Expected(Marks), Unit = unit.Length > 0 ? unit : FormatUnit ?? "" };

    private DataFrameColumn Reread(string name, IEnumerable<string?> texts, ColumnReading? fitted)
    {
        var lines = Known.ToDictionary(cell => cell.Text, cell => cell.Line);
        var cells = new CodedCells(new([.. Options.Missing, .. fitted?.Missing ?? []]));
        foreach (var text in texts)
        {
            cells.Add(text, lines.GetValueOrDefault(text ?? ""));
        }

        return new ColumnInterpreter(name, cells, this with { Fitted = fitted }, new()).Interpret();
    }
}

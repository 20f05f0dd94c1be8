using Microsoft.Data.Analysis;

namespace Disparity.Data;

/// <summary>Applies the options that still have a meaning to a column whose type came with its file.</summary>
internal static class TypedColumn
{
    /// <summary>The column with its declared missing values, its text and its case settled, and its origin attached.</summary>
    public static DataFrameColumn Apply(ReadOptions options, DataFrameColumn column, IReadOnlyList<string> tableWarnings)
    {
        var isVerbatim = options.TextColumns.Contains(column.Name);
        if (isVerbatim)
        {
            column = new StringDataFrameColumn(column.Name, Texts(column));
        }

        var missing = new MissingValues(options.Missing);
        for (var row = 0; options.Missing.Count > 0 && row < column.Length; row++)
        {
            if (ColumnReader.Text(column, row) is { } text && missing.IsDeclared(text))
            {
                column[row] = null;
            }
        }

        var mergesCase = options.LevelCase == LevelCase.Merge && column is StringDataFrameColumn && !isVerbatim;
        if (mergesCase)
        {
            column = WithCommonestCase((StringDataFrameColumn)column);
        }

        var reading = new ColumnReading(KindOf(column))
        {
            IsVerbatim = isVerbatim,
            MergesCase = mergesCase,
            Missing = options.Missing.Count > 0 ? [.. options.Missing] : null,
            Unit = column.IsNumericColumn() ? "" : null,
        };
        return new ColumnOrigin(reading) { Warnings = tableWarnings }.AttachTo(column);
    }

    public static IEnumerable<string?> Texts(DataFrameColumn column) =>
        Enumerable.Range(0, (int)column.Length).Select(row => ColumnReader.Text(column, row));

    private static ColumnKind KindOf(DataFrameColumn column) => column switch
    {
        StringDataFrameColumn => ColumnKind.Text,
        BooleanDataFrameColumn => ColumnKind.Boolean,
        DateTimeDataFrameColumn => ColumnKind.Date,
        _ => ColumnKind.Number,
    };

    private static StringDataFrameColumn WithCommonestCase(StringDataFrameColumn column)
    {
        var spellings = column.OfType<string>().CountBy(text => text)
            .GroupBy(spelling => spelling.Key, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(
                alike => alike.Key, alike => alike.MaxBy(spelling => spelling.Value).Key, StringComparer.OrdinalIgnoreCase);
        return new(column.Name, column.Select(text => text is null ? null : spellings[text]));
    }
}

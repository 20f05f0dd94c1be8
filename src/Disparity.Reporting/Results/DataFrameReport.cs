using System.Globalization;
using System.Numerics.Tensors;
using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

/// <summary>The view of a table: its size, each column's type and missing count, and its first and last rows.</summary>
internal static class DataFrameReport
{
    public const int DefaultRows = 25;
    private const int MostColumns = 40;
    private const int LongestCell = 80;

    public static Report View(DataFrame data, int maxRows) => View(data.Columns, data.Rows.Count, maxRows, place => place);

    /// <summary>The view of some rows of some columns, which may come from several tables.</summary>
    /// <param name="columns">The columns.</param>
    /// <param name="count">The number of rows.</param>
    /// <param name="maxRows">The most to show.</param>
    /// <param name="rowAt">Where each of them stands in the columns.</param>
    public static Report View(IReadOnlyList<DataFrameColumn> columns, long count, int maxRows, Func<long, long> rowAt)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maxRows, 2);

        // A table too long to show whole is only sampled, so by default the sample is short.
        int shown = count <= maxRows ? (int)count : maxRows == DefaultRows ? 10 : maxRows;
        int head = count <= maxRows ? shown : (shown + 1) / 2;
        long[] rows = [.. Enumerable.Range(0, shown).Select(i => rowAt(i < head ? i : count - shown + i))];

        var table = new ReportTable { GapBefore = shown < count ? head : null };
        if (!columns.Any(column => column.Name is "row" or "term"))
        {
            table.AddNumbers("", rows.Select(row => row + 1.0), decimals: 0);
        }

        foreach (DataFrameColumn column in columns.Take(MostColumns))
        {
            long missing = MissingCount(column);
            string detail = TypeName(column) + (missing == 0 ? "" : $", {NumberText.Count(missing)} missing");
            table.Add(Column(column, rows) with { Detail = detail });
        }

        string size = $"{NumberText.Count(count, "row")}, {NumberText.Count(columns.Count, "column")}";
        return new Report().AddTable(table)
            .AddNote(columns.Count > MostColumns ? $"{size} (the first {MostColumns} are shown)" : size);
    }

    public static TableColumn Column(DataFrameColumn column, IEnumerable<long> rows)
    {
        object?[] values = [.. rows.Select(row => column[row])];
        string type = TypeName(column);
        string?[] cells = type != "number" ? [.. values.Select(Text)]
            : column.Name == "pValue" && values.All(value => value is null or (>= 0.0 and <= 1.0))
                ? [.. values.Select(ToDouble).Select(NumberText.PValue)]
            : NumberText.Measurements([.. values.Select(ToDouble)]);
        return new(column.Name, cells, IsNumeric: type is "number" or "integer") { Missing = "NA" };
    }

    // A float goes through its shortest text, so that 0.1f stays 0.1.
    private static double ToDouble(object? value) =>
        value is null ? double.NaN : Convert.ToDouble(value is float ? Text(value) : value, CultureInfo.InvariantCulture);

    private static string? Text(object? value) => value switch
    {
        null => null,
        bool flag => flag ? "true" : "false",
        DateTime date => DateText.Iso(date),
        string { Length: > LongestCell } text => text[..(char.IsLowSurrogate(text[LongestCell]) ? LongestCell - 1 : LongestCell)] + "…",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    private static string TypeName(DataFrameColumn column) => Type.GetTypeCode(column.DataType) switch
    {
        TypeCode.Double or TypeCode.Single or TypeCode.Decimal => "number",
        >= TypeCode.SByte and <= TypeCode.UInt64 => "integer",
        TypeCode.Boolean => "Boolean",
        TypeCode.DateTime => "date",
        TypeCode.String or TypeCode.Char => column is RowLabelColumn ? "label" : "text",
        _ => column.DataType.Name,
    };

    private static bool HasNaN(PrimitiveDataFrameColumn<double> numbers) =>
        numbers.GetReadOnlyDataBuffers().Any(buffer => TensorPrimitives.IsNaNAny(buffer.Span));

    private static long MissingCount(DataFrameColumn column) => column switch
    {
        PrimitiveDataFrameColumn<double> numbers when HasNaN(numbers) => numbers.LongCount(value => value is null or double.NaN),
        PrimitiveDataFrameColumn<float> numbers => numbers.LongCount(value => value is null or float.NaN),
        _ => column.NullCount,
    };
}

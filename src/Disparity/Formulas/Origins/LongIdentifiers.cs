using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Keeps apart the whole numbers that have more digits than a double holds, as account numbers do.</summary>
internal static class LongIdentifiers
{
    /// <summary>2⁵³. From here on, neighboring whole numbers are the same double.</summary>
    public const double LeastInexact = 9_007_199_254_740_992;

    /// <summary>Each row's digits, if the column has such numbers and their digits are known; else null.</summary>
    public static string?[]? Digits(DataFrameColumn column) =>
        column.IsNumericColumn() && AreLong(ColumnReader.Read(column).Values) ? KnownDigits(column) : null;

    /// <summary>
    /// The column as text if it has such numbers, with a warning if their digits are lost already; else itself.
    /// </summary>
    public static DataFrameColumn AsLevels(DataFrameColumn column, List<FitWarning> warnings)
    {
        if (!column.IsNumericColumn() || !AreLong(ColumnReader.Read(column).Values))
        {
            return column;
        }

        if (KnownDigits(column) is { } digits)
        {
            var missing = ColumnOrigin.Of(column)?.Reading.Missing;
            var reading = new ColumnReading(ColumnKind.Text) { IsVerbatim = true, Missing = missing };
            return new ColumnOrigin(reading).AttachTo(new StringDataFrameColumn(column.Name, digits));
        }

        warnings.Add(Refusal.Warning(
            WarningKind.SimilarLevels,
            $"'{column.Name}' holds numbers that were rounded to about 15 digits, so different identifiers may be one level. "
            + $"Store them as text at their source."));
        return column;
    }

    /// <summary>What to say if reading a column as numbers has merged some of its values; else null.</summary>
    public static string? Doubt(DataFrameColumn column, Variable numbers)
    {
        if (numbers.Levels is not null || !AreLong(numbers.Values) || KnownDigits(column) is not { } digits)
        {
            return null;
        }

        var seen = new Dictionary<double, string?>();
        foreach (var (number, text) in numbers.Values.Zip(digits).Where(cell => Math.Abs(cell.First) >= LeastInexact))
        {
            if (!seen.TryAdd(number, text) && seen[number] != text)
            {
                return $"In '{column.Name}', {seen[number]} and {text} are the same number in a calculation, which keeps about "
                    + $"15 digits. If they are identifiers, read the file with --text-columns {column.Name}.";
            }
        }

        return null;
    }

    // The first test is the quick one, but a missing value defeats it.
    private static bool AreLong(double[] values) =>
        values.Length > 0
        && !(Spans.LargestSize(values) < LeastInexact)
        && Array.Exists(values, value => double.IsFinite(value) && Math.Abs(value) >= LeastInexact);

    private static string?[]? KnownDigits(DataFrameColumn column)
    {
        var isExact = column.DataType != typeof(double) && column.DataType != typeof(float);
        var cells = ColumnOrigin.Of(column)?.Cells;
        if (cells?.Describes(column) != true)
        {
            return isExact ? [.. Enumerable.Range(0, (int)column.Length).Select(row => ColumnReader.Text(column, row))] : null;
        }

        var texts = cells.Of(column, _ => false);
        var areWrittenOut = Array.TrueForAll(texts, text => text is null || text.All(char.IsAsciiDigit))
            && texts.Where((text, row) => text != ColumnReader.Text(column, row)).Any();
        return isExact || areWrittenOut ? texts : null;
    }
}

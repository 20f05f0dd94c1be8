using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Reads a column of new data with the marks, date order and unit of a fitted one, or names the mismatch.</summary>
internal static class NewNumbers
{
    // Excel counts days from 1900, and a model from 1970.
    private const double SerialOf1970 = 25_569;

    public static double[] Read(Variable fitted, DataFrameColumn column)
    {
        var reading = fitted.Reading;
        var fresh = ColumnReader.Read(column);
        var values = WithoutMissingCodes(fresh.Values, reading);
        var row = Array.FindIndex(values, double.IsFinite);
        if (row < 0)
        {
            return values;
        }

        var name = fitted.Name;
        if (fresh.Reading.Kind == ColumnKind.Text)
        {
            var (was, wanted) = fitted.IsDate ? ("a date", "dates") : ("numeric", "numbers");
            throw Refusal.Of(
                $"'{name}' was {was} in the fit, but here it is text, such as '{fresh.Levels![(int)values[row]]}'. "
                + $"Convert it to {wanted}.");
        }

        if (fresh.IsDate != fitted.IsDate && !(fitted.IsDate && CountDays(values, column, reading)))
        {
            var (was, now, remedy) = fitted.IsDate
                ? ("dates", "numbers", "Write dates such as 2024-01-31, or give the cells a date format")
                : ("numbers", "dates", "Write the numbers that the fit had");
            throw Refusal.Of(
                $"'{name}' held {was} in the fit, but here it holds {now}, such as {ColumnReader.Text(column, row)}. "
                + $"{remedy}.");
        }

        if (AddedRows.Doubt(column, fresh with { Values = values }, reading.Mean) is { } doubt)
        {
            throw new DisparityException(doubt);
        }

        return fitted.IsDate ? values : UnitMatch.InFittedUnit(name, values, fresh.Reading.Unit, reading);
    }

    /// <summary>Where its own file left the column in doubt, the fit's reading decides.</summary>
    public static DataFrameColumn Reread(DataFrameColumn column, ColumnReading reading)
    {
        if (ColumnOrigin.Of(column) is not { Cells: { } cells, Reread: { } reread } origin)
        {
            return column;
        }

        var mayDiffer = origin.IsGuess && (reading.DecimalMark == ',' || reading.DateOrder is not null);
        return column is StringDataFrameColumn || (mayDiffer && cells.Describes(column))
            ? reread(column.Name, cells.Of(column, _ => false), reading)
            : column;
    }

    /// <summary>The numbers, such as -999, that the user named as missing values.</summary>
    public static double[] MissingCodes(ColumnReading reading) =>
        [.. (reading.Missing ?? []).Select(text => ColumnReader.ParseNumber(text.Replace(',', '.')))];

    private static double[] WithoutMissingCodes(double[] values, ColumnReading reading)
    {
        var codes = MissingCodes(reading);
        return codes.Length == 0 ? values : Array.ConvertAll(values, value => codes.Contains(value) ? double.NaN : value);
    }

    /// <summary>A program may give days since 1970, which lie nearer to the fitted dates than Excel's serials would.</summary>
    private static bool CountDays(double[] values, DataFrameColumn column, ColumnReading reading) =>
        ColumnOrigin.Of(column) is null
        && !Array.Exists(values, value => Math.Abs(value - (reading.Mean ?? value)) > SerialOf1970 / 2);
}

using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Reads a column of new data as the levels of a fitted one, whatever type it was given on its own.</summary>
internal static class NewLevels
{
    /// <summary>The column with its levels spelled as the fitted ones are. It may have others too.</summary>
    public static Operand Read(Variable fitted, DataFrameColumn column)
    {
        var known = LevelList.Of(fitted.Levels!);
        var (codes, texts) = AsWritten(column, known);
        var meant = texts.Select(text => known.Contains(text) ? text : Meant(text, fitted, column)).ToList();
        var (merged, found) = Levels.Encode(meant.Count, index => meant[index]);
        return new(Levels.Recode(codes, merged), found);
    }

    private static (double[] Codes, IReadOnlyList<string> Texts) AsWritten(DataFrameColumn column, LevelList known)
    {
        if (column is UnusableColumn { Origin: null } unusable)
        {
            throw new DisparityException(unusable.Reason);
        }

        if (ColumnOrigin.Of(column)?.Cells is { } cells)
        {
            var written = cells.Of(column, known.Contains);
            return Levels.Encode(written.Length, row => written[row]);
        }

        if (LongIdentifiers.Digits(column) is { } digits)
        {
            return Levels.Encode(digits.Length, row => digits[row]);
        }

        var plain = ColumnReader.Read(column);
        var factor = new Operand(plain.Values, plain.Levels).AsFactor();
        return plain.IsDate
            ? Levels.Encode(plain.Values.Length, row => ColumnReader.Text(column, row))
            : (factor.Values, factor.Levels!);
    }

    /// <summary>The one fitted level that a text is another spelling of, else the text. Null if it is missing.</summary>
    private static string? Meant(string text, Variable fitted, DataFrameColumn column)
    {
        if (fitted.Reading.Missing?.Contains(text) == true)
        {
            return null;
        }

        var number = ColumnReader.ParseNumber(text);
        var flag = BooleanWords.Parse(text);
        if (ReferenceEquals(fitted.Levels, Levels.Boolean))
        {
            return flag == true || number == 1 ? Levels.Boolean[1] : flag == false || number == 0 ? Levels.Boolean[0] : text;
        }

        // A spreadsheet drops the zeros of 01002, but a file that says 1.10 does not mean the code 1.1.
        var isNumber = column.DataType != typeof(string) && Math.Abs(number) < LongIdentifiers.LeastInexact
            && (double.IsInteger(number) || ColumnOrigin.Of(column) is null);
        if (!isNumber && !fitted.Reading.MergesCase && column.DataType != typeof(bool))
        {
            return text;
        }

        var matches = fitted.Levels!.Where(level =>
            (fitted.Reading.MergesCase && level.Equals(text, StringComparison.OrdinalIgnoreCase))
            || (column.DataType == typeof(bool) && BooleanWords.Parse(level) == flag)
            || (isNumber && ColumnReader.ParseNumber(level) == number));
        return matches.Take(2).ToList() is [var only] ? only : text;
    }
}

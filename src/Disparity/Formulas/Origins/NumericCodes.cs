using System.Globalization;
using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Keeps codes such as 1.1 and 1.10 apart when a file's numbers are used as levels.</summary>
internal static class NumericCodes
{
    // Sections are counted from 1, so 1.10 and 1.20 may be codes, while 1.50 is far more likely a padded 1.5.
    private const int LastSection = 30;

    /// <summary>The column as its file spelled it, if its values would lose a level or its name; else itself.</summary>
    public static DataFrameColumn AsLevels(DataFrameColumn column, List<FitWarning> warnings)
    {
        column = LongIdentifiers.AsLevels(column, warnings);
        if (ColumnOrigin.Of(column) is not { Cells: { } cells } origin)
        {
            return column;
        }

        var mayMerge = column is PrimitiveDataFrameColumn<double> numbers
            && (origin.CodeWarning is not null || numbers.GetReadOnlyDataBuffers().Any(HasFractions));
        var merged = mayMerge ? cells.Merged.ToList() : [];
        if ((merged.Count == 0 && !origin.NamesLevels) || !cells.Describes(column))
        {
            return column;
        }

        var areCodes = merged.TrueForAll(texts => texts.All(IsSection));
        if (merged is [var first, ..])
        {
            var verdict = areCodes
                ? "are kept apart, as codes. If they are one number, spell them alike"
                : $"are one level. If they are different codes, read the file with --text-columns {column.Name}";
            warnings.Add(Refusal.Warning(
                WarningKind.SimilarLevels, $"'{first[0]}' and '{first[1]}' in '{column.Name}' {verdict}."));
        }

        var reading = new ColumnReading(ColumnKind.Text) { IsVerbatim = true, Missing = origin.Reading.Missing };
        return areCodes
            ? new ColumnOrigin(reading).AttachTo(new StringDataFrameColumn(column.Name, cells.Of(column, _ => false)))
            : column;
    }

    private static bool HasFractions(ReadOnlyMemory<double> values)
    {
        foreach (var value in values.Span)
        {
            if (!double.IsInteger(value))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsSection(string text) =>
        text.Split('.') is [[>= '1' and <= '9', ..], [>= '1' and <= '9', ..] part]
        && int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out var section)
        && section <= LastSection;
}

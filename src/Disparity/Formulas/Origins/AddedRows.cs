using Microsoft.Data.Analysis;
using static System.FormattableString;

namespace Disparity;

/// <summary>
/// Notices rows in another unit, such as grams appended to kilograms. A DataFrame appends bare numbers, so only their
/// size can tell.
/// </summary>
internal static class AddedRows
{
    // The least ratio between two metric units.
    private const double OtherUnit = 10;

    /// <summary>What to say if a column with a unit holds a number far beyond all those of its file; else null.</summary>
    /// <param name="column">The column.</param>
    /// <param name="numbers">Its values.</param>
    /// <param name="typical">A value that is known to be in that unit, such as the mean of the fitted ones.</param>
    public static string? Doubt(DataFrameColumn column, Variable numbers, double? typical = null)
    {
        if (numbers.Levels is not null || ColumnOrigin.Of(column) is not { Reading.Unit: [_, ..] unit, Cells: { } cells })
        {
            return null;
        }

        var (least, most) = cells.Range;
        least = Math.Min(least, typical ?? least);
        most = Math.Max(most, typical ?? most);
        var largest = OtherUnit * Math.Max(-least, most);
        var values = numbers.Values;
        var row = Array.FindIndex(values, value => double.IsFinite(value) && IsFar(value));

        // A column that was recalculated no longer starts with a value of its file.
        var first = Array.FindIndex(values, value => Math.Abs(value) > 0);
        return row < 0 || !cells.Holds(column[first])
            ? null
            : Invariant($"'{column.Name}' was read in {unit}, but row {row + 1} was added later, and its {values[row]} ")
                + $"is far from the file's values. Appended rows lose their own unit. Convert them to {unit}, "
                + "or put the numbers in a new column if they are right.";

        bool IsFar(double value) => Math.Abs(value) > largest || (value > 0 && value < least / OtherUnit);
    }
}

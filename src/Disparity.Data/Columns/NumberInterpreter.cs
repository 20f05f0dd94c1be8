using System.Globalization;
using Microsoft.Data.Analysis;

namespace Disparity.Data;

/// <summary>Reads a column as numbers, if most of its cells are.</summary>
internal sealed class NumberInterpreter(ColumnDraft draft)
{
    private const int MostLabels = 10;

    private readonly List<DistinctCell> numbers = draft.Present.FindAll(cell => cell.Number is not null);

    public DataFrameColumn? Interpret()
    {
        if (draft.Present.Count > 0 && (!draft.Prevail(numbers) || AreLabels()))
        {
            return null;
        }

        var context = draft.Context;
        var own = CodedCells.MarksOf(numbers);
        var marks = (own & NumberMarks.Certain) == 0 ? own | context.Marks : own;
        var known = own == NumberMarks.None ? DecimalMark.Point : context.Evidence.Certain(marks) ?? context.FittedMark;
        if ((known ?? context.Evidence.Likely(marks)) is not { } mark)
        {
            var doubtful = numbers.First(cell => cell.Number!.Marks != NumberMarks.None);
            return draft.Unusable(
                $"{draft.Column} is ambiguous: in {doubtful}, the mark may stand before decimals or between thousands. "
                + "Say which mark is the decimal one with --decimal-mark point or --decimal-mark comma.");
        }

        numbers.ForEach(cell => cell.Value = cell.Number!.Value(mark));
        var marksClash = numbers.Exists(cell => cell.Value is null);
        var withUnit = numbers.Find(cell => cell.Number!.Unit.Length > 0);
        var doubt = draft.Stray("number", marksClash ? "check --decimal-mark, " : "", isText: !marksClash)
            ?? (withUnit is null ? null : MixedUnits(withUnit));
        if (doubt is not null)
        {
            return doubt;
        }

        Describe(withUnit, mark);
        var reading = (context with { Marks = marks }).NumberReading(withUnit?.Number!.Unit ?? "");
        var origin = draft.Origin(reading) with { IsGuess = known is null, CodeWarning = CodeWarning() };
        return origin.AttachTo(
            AsLongIntegers() ?? (DataFrameColumn)new DoubleDataFrameColumn(draft.Name, draft.Values<double>()));
    }

    /// <summary>A few repeated values such as 10mg, 20mg and placebo name the groups of a trial.</summary>
    private bool AreLabels() =>
        numbers.Count < draft.Present.Count && draft.Present.Count <= MostLabels && 2 * draft.Present.Count <= draft.Rows
        && numbers.TrueForAll(cell => cell.Number is { HasCurrency: false, Unit: not ("" or "%") });

    /// <summary>A bare number among prices is a price, but 0.5 among percentages could be either. Zero has any unit.</summary>
    private DataFrameColumn? MixedUnits(DistinctCell withUnit)
    {
        var first = withUnit.Number!;
        bool Agrees(string unit) => unit == first.Unit || (unit.Length == 0 && first.HasCurrency);
        return numbers.Find(cell => !Agrees(cell.Number!.Unit) && cell.Value is not 0.0) is { } other
            ? draft.Unusable($"{draft.Column} mixes units: {withUnit} and {other}. Write them all in one unit, {draft.AsText}.")
            : null;
    }

    private void Describe(DistinctCell? withUnit, DecimalMark mark)
    {
        if (withUnit is not null)
        {
            draft.Findings.Note(
                $"{draft.Column} is in {withUnit.Number!.Unit}: {Findings.Quote(withUnit.Text)} is read as {withUnit.Value}.");
        }

        if (numbers.Find(cell => cell.Text.Contains(mark == DecimalMark.Point ? ',' : '.')) is { } grouped)
        {
            draft.Findings.Note(
                $"{draft.Column} has thousands separators: {Findings.Quote(grouped.Text)} is read as {grouped.Value}.");
        }
    }

    private string? CodeWarning()
    {
        if (numbers.Find(cell => PlainNumber.HasLeadingZero(cell.Text)) is not { } padded
            || !numbers.TrueForAll(cell => cell.Text.All(char.IsAsciiDigit)))
        {
            return null;
        }

        var warning = $"{draft.Column} was read as numbers, but {padded} has a leading zero, as codes do. "
            + $"If they are codes, write C({Node.Name.Quote(draft.Name)}) in the formula, {draft.AsText}.";
        draft.Findings.Notes.Add(warning);
        return warning;
    }

    private Int64DataFrameColumn? AsLongIntegers()
    {
        static bool IsLong(DistinctCell cell) =>
            long.TryParse(cell.Number!.Digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _);
        if (!numbers.Exists(cell => PlainNumber.IsLongInteger(cell.Number!.Digits, (double)cell.Value!))
            || !numbers.TrueForAll(IsLong))
        {
            return null;
        }

        numbers.ForEach(cell => cell.Value = long.Parse(cell.Number!.Digits, CultureInfo.InvariantCulture));
        return new(draft.Name, draft.Values<long>());
    }
}

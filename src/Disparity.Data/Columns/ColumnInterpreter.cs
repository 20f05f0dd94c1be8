using System.Globalization;
using Microsoft.Data.Analysis;

namespace Disparity.Data;

/// <summary>Decides whether a column of text holds Booleans, numbers, dates or levels. One that is in doubt becomes unusable.</summary>
internal sealed class ColumnInterpreter(string name, CodedCells cells, ReadOptions options, Findings findings)
{
    private const int MostLabels = 10;

    private readonly List<DistinctCell> present = cells.Distinct.FindAll(cell => !Spellings.IsMissingValue(cell.Text));

    private string Column => "Column " + Findings.Quote(name);

    private string AsText => $"or keep the column as categories with --text-columns {(name.All(char.IsLetterOrDigit) ? name : $"\"{name}\"")}";

    /// <param name="markFor">The decimal mark of numbers with these marks, or null if it is in doubt.</param>
    public DataFrameColumn Interpret(Func<NumberMarks, DecimalMark?> markFor) => AsBooleans() ?? AsNumbers(markFor) ?? AsDates() ?? AsLevels();

    public StringDataFrameColumn Verbatim() => new(name, Texts());

    public UnusableColumn Unusable(string reason) => new(name, Texts(), reason);

    private IEnumerable<string?> Texts() => cells.Rows.Select(cell => cell?.Text);

    private IEnumerable<T?> Values<T>()
        where T : struct => cells.Rows.Select(cell => (T?)cell?.Value);

    /// <summary>Whether these cells are half of the rows, or half of many different values, as when most rows say "below 0.5".</summary>
    private bool Prevail(List<DistinctCell> some) => some.Count > 0
        && (2L * some.Sum(cell => cell.Count) >= present.Sum(cell => cell.Count) || (some.Count > 2 && 2 * some.Count >= present.Count));

    private UnusableColumn? Stray(string kind, string remedy = "")
    {
        var strays = present.FindAll(cell => cell.Value is null);
        var others = strays.Sum(cell => cell.Count) - 1;
        var more = others > 0 ? FormattableString.Invariant($" (and {others:N0} more)") : "";
        return strays.Count == 0 ? null : Unusable(
            $"{Column} holds {kind}s, but {strays[0]} is not a {kind} like the rest{more}. "
            + $"Correct the cell, {remedy}declare it with --missing, {AsText}.");
    }

    private BooleanDataFrameColumn? AsBooleans()
    {
        // A lone letter is more likely a level: F for female, or N and T for normal and tumor.
        var letters = string.Concat(present.Take(20).Where(cell => cell.Text.Length == 1).Select(cell => cell.Text.ToUpperInvariant()).Distinct());
        if (present.Count == 0 || !present.TrueForAll(cell => Spellings.Boolean(cell.Text) is not null)
            || (present.TrueForAll(cell => cell.Text.Length == 1) && letters is not ("TF" or "FT" or "YN" or "NY")))
        {
            return null;
        }

        present.ForEach(cell => cell.Value = Spellings.Boolean(cell.Text));
        findings.Note($"{Column} holds true and false.");
        return new(name, Values<bool>());
    }

    private DataFrameColumn? AsNumbers(Func<NumberMarks, DecimalMark?> markFor)
    {
        var numbers = present.FindAll(cell => cell.Number is not null);
        if (present.Count > 0 && (!Prevail(numbers) || AreLabels(numbers)))
        {
            return null;
        }

        var marks = CodedCells.MarksOf(numbers);
        if ((marks == NumberMarks.None ? DecimalMark.Point : markFor(marks)) is not { } mark)
        {
            var doubtful = numbers.First(cell => cell.Number!.Marks != NumberMarks.None);
            return Unusable($"{Column} is ambiguous: in {doubtful}, the mark may stand before decimals or between thousands. "
                + "Say which mark is the decimal one with --decimal-mark point or --decimal-mark comma.");
        }

        numbers.ForEach(cell => cell.Value = cell.Number!.Value(mark));
        if (Stray("number", numbers.Exists(cell => cell.Value is null) ? "check --decimal-mark, " : "") is { } stray)
        {
            return stray;
        }

        // A bare number among prices is a price, but 0.5 among percentages could be either. Zero is zero in any unit.
        if (numbers.Find(cell => cell.Number!.Unit.Length > 0) is { Number: { } first } withUnit)
        {
            bool Agrees(string unit) => unit == first.Unit || (unit.Length == 0 && first.HasCurrency);
            if (numbers.Find(cell => !Agrees(cell.Number!.Unit) && cell.Value is not 0.0) is { } other)
            {
                return Unusable($"{Column} mixes units: {withUnit} and {other}. Write them all in one unit, {AsText}.");
            }

            findings.Note($"{Column} is in {first.Unit}: {Findings.Quote(withUnit.Text)} is read as {withUnit.Value}.");
        }

        if (numbers.Find(cell => cell.Text.Contains(mark == DecimalMark.Point ? ',' : '.')) is { } grouped)
        {
            findings.Note($"{Column} has thousands separators: {Findings.Quote(grouped.Text)} is read as {grouped.Value}.");
        }

        return AsLongIntegers(numbers) ?? (DataFrameColumn)new DoubleDataFrameColumn(name, Values<double>());
    }

    /// <summary>A few repeated values such as 10mg, 20mg and placebo name the groups of a trial.</summary>
    private bool AreLabels(List<DistinctCell> numbers) => numbers.Count < present.Count && present.Count <= MostLabels
        && 2 * present.Count <= cells.Rows.Count && numbers.TrueForAll(cell => cell.Number is { HasCurrency: false, Unit: not ("" or "%") });

    private Int64DataFrameColumn? AsLongIntegers(List<DistinctCell> numbers)
    {
        if (!numbers.Exists(cell => PlainNumber.IsLongInteger(cell.Number!.Digits, (double)cell.Value!))
            || !numbers.TrueForAll(cell => long.TryParse(cell.Number!.Digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _)))
        {
            return null;
        }

        numbers.ForEach(cell => cell.Value = long.Parse(cell.Number!.Digits, CultureInfo.InvariantCulture));
        return new(name, Values<long>());
    }

    private DataFrameColumn? AsDates()
    {
        var written = present.ToDictionary(cell => cell, cell => WrittenDate.Parse(cell.Text));
        var dates = present.FindAll(cell => written[cell] is not null);
        if (!Prevail(dates))
        {
            return null;
        }

        DateTime? Read(DistinctCell cell, DateOrder order) => written[cell]!.Value(order);
        DateOrder[] orders = options.DateOrder is { } given ? [given] : [DateOrder.DayFirst, DateOrder.MonthFirst, DateOrder.YearFirst];
        var readable = Array.ConvertAll(orders, order => dates.Count(cell => Read(cell, order) is not null));
        var best = orders.Where((_, i) => readable[i] == readable.Max()).ToList();

        // Few people put a short year first, so that reading counts only when no other fits.
        if (best.Count > 1 && best[1] != DateOrder.YearFirst && dates.Find(cell => Read(cell, best[0]) != Read(cell, best[1])) is { } doubtful)
        {
            return Unusable($"{Column} is ambiguous: in {doubtful}, the day or the month may come first. "
                + "Say which with --date-order day-first or --date-order month-first.");
        }

        dates.ForEach(cell => cell.Value = Read(cell, best[0]));
        if (Stray("date", "check --date-order, ") is { } stray)
        {
            return readable.Max() == 0 && options.DateOrder is null ? null : stray;
        }

        if (best.Count > 1 && dates.Find(cell => Read(cell, best[0]) != Read(cell, best[^1])) is { } shortYear)
        {
            findings.Warn($"{Column}: {shortYear} is read as {shortYear.Value:yyyy-MM-dd}. If the year comes first, set --date-order year-first.");
        }

        findings.Note($"{Column} holds dates: {Findings.Quote(dates[0].Text)} is read as {dates[0].Value:yyyy-MM-dd}.");
        return new DateTimeDataFrameColumn(name, Values<DateTime>());
    }

    private StringDataFrameColumn AsLevels()
    {
        var levels = cells.Distinct.FindAll(cell => !Spellings.IsMissing(cell.Text));
        levels.ForEach(cell => cell.Value = CodedCells.Compose(cell.Text));
        var caseless = levels.GroupBy(cell => (string)cell.Value!, StringComparer.OrdinalIgnoreCase);
        foreach (var group in options.LevelCase == LevelCase.Keep ? [] : caseless)
        {
            if (group.FirstOrDefault(cell => (string)cell.Value! != group.Key) is not { } other)
            {
                continue;
            }

            if (options.LevelCase is null)
            {
                return Unusable($"{Column} is ambiguous: {group.First()} and {other} differ only in case. "
                    + "Make them one level with --level-case merge, or two with --level-case keep.");
            }

            var spelling = group.MaxBy(cell => cell.Count)!.Value;
            group.ToList().ForEach(cell => cell.Value = spelling);
        }

        WarnOfLookalikes(levels);
        return new(name, cells.Rows.Select(cell => (string?)cell?.Value));
    }

    /// <summary>Levels such as "south" and "south.", which a slip of the hand or another keyboard has split.</summary>
    private void WarnOfLookalikes(List<DistinctCell> levels)
    {
        var seen = new Dictionary<string, DistinctCell>();
        foreach (var level in 2 * levels.Count <= cells.Rows.Count ? levels : [])
        {
            var key = WrittenNumber.ToAscii((string)level.Value!).Replace(" ", "").TrimEnd('.');
            if (!seen.TryAdd(key, level) && !Equals(seen[key].Value, level.Value))
            {
                findings.Warn($"{Column}: {seen[key]} and {level} look alike, but are different levels. If they are one, correct the file.");
                return;
            }
        }
    }
}

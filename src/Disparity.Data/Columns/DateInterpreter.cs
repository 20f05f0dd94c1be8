using Microsoft.Data.Analysis;

namespace Disparity.Data;

/// <summary>Reads a column as dates, months or times, if most of its cells are.</summary>
internal sealed class DateInterpreter(ColumnDraft draft)
{
    private static readonly DateOrder[] AllOrders = [DateOrder.DayFirst, DateOrder.MonthFirst, DateOrder.YearFirst];

    // A handful of months or hours could as well be the groups of a study.
    private const int FewestForAxis = 6;

    private readonly DateOrder? option = draft.Context.Options.DateOrder;

    /// <summary>Months and times that recur are levels. Those that mostly differ would use up the rows as levels.</summary>
    private bool FormAnAxis =>
        draft.Present.Count >= FewestForAxis && 2 * draft.Present.Count > draft.Present.Sum(cell => cell.Count);

    public DataFrameColumn? Interpret() => AsDates() ?? AsMonths() ?? AsTimes();

    private DataFrameColumn? AsDates()
    {
        var written = draft.Present.ToDictionary(cell => cell, cell => WrittenDate.Parse(cell.Text));
        var dates = draft.Present.FindAll(cell => written[cell] is not null);
        if (!draft.Prevail(dates))
        {
            return null;
        }

        DateTime? Read(DistinctCell cell, DateOrder order) => written[cell]!.Value(order);
        var orders = option is { } given ? [given] : AllOrders;
        var readable = Array.ConvertAll(orders, order => dates.Count(cell => Read(cell, order) is not null));
        var best = orders.Where((_, i) => readable[i] == readable.Max()).ToList();
        if (best.FindAll(order => OptionRules.Name(order) == draft.Context.Fitted?.DateOrder) is [_] fitted)
        {
            best = fitted;
        }

        // Few people put a short year first, so that reading counts only when no other fits.
        DistinctCell? Differing(DateOrder other) => dates.Find(cell => Read(cell, best[0]) != Read(cell, other));
        if (best.Count > 1 && best[1] != DateOrder.YearFirst && Differing(best[1]) is { } doubtful)
        {
            return draft.Unusable($"{draft.Column} is ambiguous: in {doubtful}, the day or the month may come first. "
                + "Say which with --date-order day-first or --date-order month-first.");
        }

        dates.ForEach(cell => cell.Value = Read(cell, best[0]));
        if (readable.Max() == 0 && option is null)
        {
            return null;
        }

        if (draft.Stray("date", "check --date-order, ") is { } stray)
        {
            return stray;
        }

        var shortYear = Differing(best[^1]);
        if (shortYear is not null)
        {
            draft.Warn(
                $"{shortYear} is read as {shortYear.Value:yyyy-MM-dd}. If the year comes first, set --date-order year-first.");
        }

        // Dates that spell out their order, as 2024-01-31 does, say nothing about how others would be written.
        var showsOrder = best.Count < AllOrders.Length && dates.Exists(cell => written[cell]!.Order is null);
        var reading = new ColumnReading(ColumnKind.Date)
        {
            DateOrder = option is not null || showsOrder ? OptionRules.Name(best[0]) : null,
        };
        return Finish("dates", draft.Origin(reading) with { IsGuess = shortYear is not null });
    }

    private DataFrameColumn? AsMonths()
    {
        if (draft.Present.Count == 0 || !draft.Present.TrueForAll(cell => WrittenDate.Month(cell.Text) is not null))
        {
            return null;
        }

        if (!FormAnAxis && option is null && draft.Context.Fitted?.Kind != ColumnKind.Date)
        {
            draft.Findings.Note($"{draft.Column} holds months, as levels. To read them as dates, set --date-order year-first.");
            return null;
        }

        draft.Present.ForEach(cell => cell.Value = WrittenDate.Month(cell.Text));
        return Finish("months", draft.Origin(new(ColumnKind.Date)) with { NamesLevels = true });
    }

    private DataFrameColumn? AsTimes()
    {
        if (draft.Present.Count == 0 || !(FormAnAxis || draft.Context.Fitted?.Unit == ColumnReading.Times)
            || !draft.Present.TrueForAll(cell => WrittenDate.Clock(cell.Text) is not null))
        {
            return null;
        }

        draft.Present.ForEach(cell => cell.Value = WrittenDate.Clock(cell.Text)!.Value.TotalDays);
        var first = draft.Present[0];
        if (draft.Present.Find(cell => cell.Text.Count(':') == 1 && char.IsAsciiDigit(cell.Text[^1])) is { } brief)
        {
            draft.Warn($"{brief} is read as hours and minutes. If it is minutes and seconds, write it as 0:{brief.Text}.");
        }

        draft.Findings.Note(
            $"{draft.Column} holds times, counted in days: {Findings.Quote(first.Text)} is read as {first.Value:G6}.");
        var origin = draft.Origin(new(ColumnKind.Number) { Unit = ColumnReading.Times }) with { NamesLevels = true };
        return origin.AttachTo(new DoubleDataFrameColumn(draft.Name, draft.Values<double>()));
    }

    private DataFrameColumn Finish(string kind, ColumnOrigin origin)
    {
        var first = draft.Present[0];
        draft.Findings.Note($"{draft.Column} holds {kind}: {Findings.Quote(first.Text)} is read as {first.Value:yyyy-MM-dd}.");
        return origin.AttachTo(new DateTimeDataFrameColumn(draft.Name, draft.Values<DateTime>()));
    }
}

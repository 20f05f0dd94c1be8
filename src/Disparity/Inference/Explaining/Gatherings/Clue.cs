using MathNet.Numerics;

namespace Disparity;

/// <summary>A column on the sampled rows, in whose levels or ranges the marked rows may gather.</summary>
internal sealed class Clue
{
    /// <summary>The name under which the order of the rows is searched, as if it were a column.</summary>
    public const string RowOrder = "(row order)";

    // Numbers with at most so many values may be levels, such as doses, even if they are not whole.
    private const int FewValues = 20;

    private readonly double[] distinct;

    // The code of the first value that is not missing.
    private readonly int firstPresent;

    public Clue(Variable column)
    {
        Column = column;
        var isPlain = !column.IsDiscrete && Spans.AreFinite(column.Values);
        Groups = isPlain ? Grouping.OfMostlyDistinct(column.Values) : Grouping.Of(column.Values);
        distinct = new double[Groups.Count];
        for (var place = 0; place < column.Values.Length; place++)
        {
            distinct[Groups.Codes[place]] = column.Values[place];
        }

        firstPresent = distinct is [double.NaN, ..] ? 1 : 0;
        HasRanges = column.Levels is null && distinct.Length - firstPresent > 2;
        var mayBeCodes = distinct.Length <= FewValues || distinct.Skip(firstPresent).All(double.IsInteger);
        var repeats = 2 * distinct.Length <= column.Values.Length;
        HasLevels = distinct.Length > 1 && (!HasRanges || (mayBeCodes && repeats));
    }

    public Variable Column { get; }

    /// <summary>Whether the rows that lack a value are a group.</summary>
    private bool HasMissing { get; init; } = true;

    /// <summary>The rows of each value, in rising order.</summary>
    public Grouping Groups { get; }

    public bool IsRowOrder => Column.Name == RowOrder;

    /// <summary>The number of ways in which it is searched.</summary>
    public int Searches => (HasLevels ? 1 : 0) + (HasRanges ? 1 : 0);

    private bool HasLevels { get; }

    private bool HasRanges { get; }

    /// <summary>The clue of one of the formula's covariates, whose own faults are no evidence.</summary>
    public static Clue OfCovariate(Variable column, bool[] marks) =>
        new(StrayCovariates.Without(column, marks)) { HasMissing = false };

    /// <summary>The part of some rows in which their marks gather most surprisingly, less its charge.</summary>
    /// <param name="places">The rows, by their places in the sample.</param>
    /// <param name="marks">Whether each sampled row is marked.</param>
    /// <param name="matters">Whether a part of the rows is worth telling of.</param>
    public Part? BestPart(int[] places, bool[] marks, Predicate<Tally> matters)
    {
        var tallies = new Tally[distinct.Length];
        var whole = default(Tally);
        foreach (var place in places)
        {
            var row = new Tally(1, marks[place] ? 1 : 0);
            tallies[Groups.Codes[place]] += row;
            whole += row;
        }

        var best = default(Choice);
        var bestEvidence = double.NegativeInfinity;
        foreach (var choice in Missing(tallies).Concat(LevelSets(tallies, whole)).Concat(Ranges(tallies, whole)))
        {
            var evidence = matters(choice.Tally) ? choice.Tally.SurpriseIn(whole) - choice.Charge : double.NaN;
            if (evidence > bestEvidence)
            {
                best = choice;
                bestEvidence = evidence;
            }
        }

        if (best.Codes.Count == 0)
        {
            return null;
        }

        var condition = ConditionOf(best);
        return new(this, condition, Array.FindAll(places, condition.On(Column)), best.Charge, bestEvidence);
    }

    /// <summary>That the column has the value which all of some rows share; null if they share none.</summary>
    public Condition? SharedBy(int[] places) =>
        HasLevels && Array.TrueForAll(places, place => Groups.Codes[place] == Groups.Codes[places[0]])
            ? new(Column, [Column.Values[places[0]]], IsRange: false)
            : null;

    /// <summary>The number nearest to a value, with few digits, that still parts it from its neighbor.</summary>
    private static double RoundToward(double value, double neighbor)
    {
        var sign = neighbor > value ? 1 : -1;
        for (var digits = 4; digits < 15 && value != 0 && double.IsFinite(value); digits++)
        {
            var unit = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) + 1 - digits);
            var rounded = Phrases.Round(value, digits);
            rounded = sign * (rounded - value) < 0 ? Phrases.Round(rounded + sign * unit, digits) : rounded;
            if (sign * (neighbor - rounded) > 0 && sign * (rounded - value) >= 0)
            {
                return rounded;
            }
        }

        return value;
    }

    private Condition ConditionOf(Choice choice)
    {
        double[] values = [.. choice.Codes.Distinct().Order().Select(code => distinct[code])];
        var isRange = choice.IsRange && values.Length > 1;
        if (isRange && !IsRowOrder)
        {
            values = [End(choice.Codes[0], -1), End(choice.Codes[1], 1)];
        }

        return new(Column, values, isRange);
    }

    /// <summary>Where a range ends that reaches some value, going down or up.</summary>
    private double End(int code, int way)
    {
        var next = code + way;
        if (next < firstPresent || next == distinct.Length)
        {
            return way * double.PositiveInfinity;
        }

        return Column.IsDate ? distinct[code] : RoundToward(distinct[code], distinct[next]);
    }

    private IEnumerable<Choice> Missing(Tally[] tallies) =>
        firstPresent == 0 || !HasMissing ? [] : [new(new int[1], false, tallies[0], Math.Log(2))];

    /// <summary>The most marked level, the two most marked, and so on. Each is charged for all the sets of its size.</summary>
    private IEnumerable<Choice> LevelSets(Tally[] tallies, Tally whole)
    {
        if (!HasLevels)
        {
            yield break;
        }

        var levels = tallies.Count(tally => tally.Size > 0);
        int[] ranked = [.. Enumerable.Range(firstPresent, tallies.Length - firstPresent)
            .Where(code => tallies[code].Marked > 1)
            .Select(code => (Code: code, Surprise: tallies[code].SurpriseIn(whole)))
            .Where(level => level.Surprise > 0)
            .OrderByDescending(level => level.Surprise)
            .Select(level => level.Code)];
        var sum = default(Tally);
        for (var count = 1; count <= ranked.Length; count++)
        {
            sum += tallies[ranked[count - 1]];
            var charge = SpecialFunctions.BinomialLn(levels, count)
                + Math.Log(Math.Clamp(levels - 1, 1, count * (count + 1.0)));
            yield return new(new(ranked, 0, count), false, sum, charge);
        }
    }

    /// <summary>
    /// For each of a ladder of rates, the ranges whose marks most exceed that rate: from the lowest value, to the
    /// highest, and anywhere (Kadane's scan). Each is charged for the number of ranges that differ much from it.
    /// </summary>
    private IEnumerable<Choice> Ranges(Tally[] tallies, Tally whole)
    {
        const double HighestOdds = 10;
        if (!HasRanges || whole.Marked == 0)
        {
            yield break;
        }

        var before = new Tally[tallies.Length + 1];
        for (var code = firstPresent; code < tallies.Length; code++)
        {
            before[code + 1] = before[code] + tallies[code];
        }

        int[] ends = [.. Enumerable.Range(firstPresent, tallies.Length - firstPresent).Where(code => tallies[code].Marked > 0)];
        var lengths = Math.Clamp(whole.Marked - 2, 1, 1 + 2 * Math.Log(whole.Marked));
        var odds = (double)whole.Marked / whole.Size;
        for (odds *= 2; odds < HighestOdds && ends.Length > 0; odds *= 2)
        {
            var rate = odds / (1 + odds);
            double Excess(int code) => before[code].Marked - rate * before[code].Size;
            var start = ends[0];
            var (first, last, peak) = (start, start, start);
            foreach (var end in ends)
            {
                start = Excess(end) < Excess(start) ? end : start;
                peak = Excess(end + 1) > Excess(peak + 1) ? end : peak;
                if (Excess(end + 1) - Excess(start) > Excess(last + 1) - Excess(first))
                {
                    (first, last) = (start, end);
                }
            }

            yield return Range(firstPresent, peak);
            yield return Range(start, tallies.Length - 1);
            yield return Range(first, last);
        }

        Choice Range(int first, int last)
        {
            var tally = before[last + 1] - before[first];
            double values = tallies.Length;
            var starts = (whole.Marked - tally.Marked + 1.0) * tally.Marked / whole.Marked * whole.Size / tally.Size;
            var isAtEnd = first == firstPresent || last == tallies.Length - 1;
            var tried = isAtEnd ? 2 * Math.Min(lengths, values) : Math.Min(starts * lengths, values * values / 2);

            // Ranges at an end and ranges within share the chance of a false alarm.
            return new(new[] { first, last }, true, tally, Math.Log(2 * Math.Max(tried, 2)));
        }
    }

    /// <summary>Some rows that a condition picks.</summary>
    /// <param name="Clue">Its column.</param>
    /// <param name="Condition">The condition.</param>
    /// <param name="Places">The rows, by their places in the sample.</param>
    /// <param name="Charge">The log of the number of such conditions that the column offers.</param>
    /// <param name="Evidence">The surprise of their marks, less the charge.</param>
    internal sealed record Part(Clue Clue, Condition Condition, int[] Places, double Charge, double Evidence);

    private readonly record struct Choice(ArraySegment<int> Codes, bool IsRange, Tally Tally, double Charge);
}

using System.Globalization;
using MathNet.Numerics;

namespace Disparity;

/// <summary>
/// Faults are a minority everywhere. This finds a level, or a range of a covariate, where most rows were discounted.
/// </summary>
internal static class DiscountedGroupCheck
{
    // The chance that faults which fall on rows at random draw the warning.
    private const double FalseAlarmRate = 0.01;
    private const int FewestDiscounted = 3;

    // Under this share of the rows, a range that a gap of one robust standard deviation parts from the bulk is
    // a plain cluster of bad leverage points, which the method is there to discount.
    private const double SmallShare = 0.15;

    /// <param name="fit">The fit.</param>
    /// <param name="sample">The rows in which ranges are looked for. Levels, which need no sorting, are counted in
    /// all.</param>
    public static FitWarning? Run(RegressionFit fit, int[] sample)
    {
        if (fit.Solution.RowWeights is not { } weights
            || Spans.CountBelow(weights, Root.LowWeight) < FewestDiscounted)
        {
            return null;
        }

        var marks = LongArrays.Unset<double>(weights.Length);
        for (var row = 0; row < marks.Length; row++)
        {
            marks[row] = weights[row] < Root.LowWeight ? 1 : 0;
        }

        var sampledMarks = Gather.Rows(marks, sample);
        var covariates = fit.Model.Covariates;
        var found = covariates
            .SelectMany(covariate => covariate.IsDiscrete
                ? Levels(covariate, marks)
                : Ranges(covariate, Gather.Rows(covariate.Values, sample), sampledMarks))
            .Where(group => group.Chance * covariates.Count < FalseAlarmRate)
            .MinBy(group => group.Chance);
        if (found is null)
        {
            return AmongNonzero(fit, marks);
        }

        var (covariate, low, high, _) = found;
        int[] rows = [.. Enumerable.Range(0, marks.Length)
            .Where(row => covariate.Values[row] >= low && covariate.Values[row] <= high)];
        var count = rows.Sum(row => marks[row]);
        var where = low == high ? Text(covariate, low) : $"from {Text(covariate, low)} to {Text(covariate, high)}";
        var name = Node.Name.Quote(covariate.Name);
        var remedy = covariate.IsDiscrete
            ? $"give that level its own slopes by an interaction with {name}, or fit the levels apart with --by"
            : $"let the mean bend, {CurveCheck.HowToBend(fit, covariate.Name)}, or add a term for what sets them apart";
        return Refusal.Warning(
            WarningKind.DiscountedGroup,
            $"{(count == rows.Length ? "All" : FormattableString.Invariant($"{count:N0} of the"))} "
            + $"{rows.Length:N0} rows where "
            + $"{covariate.Name} is {where} were discounted, so the fit does not describe them. If they are not "
            + $"faults, {remedy}.");
    }

    /// <summary>Where most responses are zero, a fit can explain them by taking all the others for faults.</summary>
    private static FitWarning? AmongNonzero(RegressionFit fit, double[] marks)
    {
        var response = fit.Model.Response.Column(0);
        var nonzero = 0;
        var count = 0.0;
        for (var row = 0; row < response.Length; row++)
        {
            nonzero += response[row] != 0 ? 1 : 0;
            count += response[row] != 0 ? marks[row] : 0;
        }

        var isMost = 2 * count > nonzero && count >= FewestDiscounted;
        return !isMost || !fit.Model.Distribution.HasSignedScores ? null : Refusal.Warning(
            WarningKind.DiscountedGroup,
            $"{count:N0} of the {nonzero:N0} responses that are not zero were discounted, so the fit describes "
            + $"mainly the zeros. "
            + $"If they are not faults, model the zeros apart with --zeros, or use --method ml "
            + $"--standard-errors sandwich.");
    }

    private static IEnumerable<Group> Levels(Variable covariate, double[] marks)
    {
        var tally = new Tally(covariate.Values, Grouping.Of(covariate.Values), marks);
        return tally.Values.Select(
            (value, k) => new Group(covariate, value, value, tally.Chance(k, k) * tally.Values.Length));
    }

    /// <summary>The range in which discounted rows most outnumber the others, by Kadane's scan.</summary>
    private static IEnumerable<Group> Ranges(Variable covariate, double[] values, double[] marks)
    {
        var tally = new Tally(values, Grouping.OfMostlyDistinct(values), marks);
        var best = (Lead: 0.0, First: 0, Last: 0);
        var lead = 0.0;
        var first = 0;
        for (var k = 0; k < tally.Values.Length; k++)
        {
            first = lead > 0 ? first : k;
            lead = Math.Max(lead, 0) + 2 * tally.Discounted[k] - tally.Sizes[k];
            best = lead > best.Lead ? (lead, first, k) : best;
        }

        if (best.Lead == 0 || tally.Discounted[best.First..(best.Last + 1)].Sum() < FewestDiscounted)
        {
            return [];
        }

        var low = tally.Values[best.First];
        var high = tally.Values[best.Last];
        if (values.Count(value => value >= low && value <= high) < SmallShare * values.Length
            && IsApart(values, tally, low, high))
        {
            return [];
        }

        // A range could have begun at any value, and had a few lengths.
        return [new(covariate, low, high, tally.Chance(best.First, best.Last) * 3 * tally.Values.Length)];
    }

    /// <summary>Whether there is a wide gap between the median and a range.</summary>
    private static bool IsApart(double[] values, Tally tally, double low, double high)
    {
        var median = Statistics.Median(values);
        var spread = Statistics.Spread(values, median);
        var between =
            Array.FindAll(tally.Values, value => value >= Math.Min(median, high) && value <= Math.Max(median, low));
        return between.Skip(1).Where((value, before) => value - between[before] > spread).Any();
    }

    private static string Text(Variable covariate, double value) =>
        covariate.Levels is { } levels ? $"'{levels[(int)value]}'"
        : covariate.IsDate ? DateTime.UnixEpoch.AddDays(value).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
        : value.ToString("G6", CultureInfo.InvariantCulture);

    /// <summary>
    /// The rows with a covariate from one value to another, and the chance of such a group among all that were tried.
    /// </summary>
    private sealed record Group(Variable Covariate, double Low, double High, double Chance);

    /// <summary>The rows, and the discounted rows, at each distinct value in rising order.</summary>
    private sealed class Tally
    {
        private readonly int total;
        private readonly int totalDiscounted;

        public Tally(double[] values, Grouping groups, double[] marks)
        {
            Values = new double[groups.Count];
            Sizes = new double[groups.Count];
            for (var row = 0; row < values.Length; row++)
            {
                Values[groups.Codes[row]] = values[row];
                Sizes[groups.Codes[row]]++;
            }

            Discounted = groups.Sums(marks);
            total = values.Length;
            totalDiscounted = (int)Discounted.Sum();
        }

        public double[] Values { get; }

        public double[] Sizes { get; }

        public double[] Discounted { get; }

        /// <summary>
        /// The chance that so many of the discounted rows fall in a range (Fisher's test); 1 unless they are most of
        /// it.
        /// </summary>
        public double Chance(int first, int last)
        {
            var size = (int)Sizes[first..(last + 1)].Sum();
            var count = (int)Discounted[first..(last + 1)].Sum();
            if (count < FewestDiscounted || 2 * count <= size)
            {
                return 1;
            }

            return Enumerable.Range(count, size - count + 1).Sum(k => Math.Exp(
                SpecialFunctions.BinomialLn(totalDiscounted, k)
                + SpecialFunctions.BinomialLn(total - totalDiscounted, size - k)
                - SpecialFunctions.BinomialLn(total, size)));
        }
    }
}

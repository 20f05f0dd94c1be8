namespace Disparity;

/// <summary>
/// Tests whether the residuals of neighboring rows are alike, as in a series or a file listed by subject, and looks in
/// the table for the column that orders or groups them.
/// </summary>
internal static class SequenceCheck
{
    // The normal deviate that independent rows pass in 1% of data sets.
    private const double Critical = 2.33;

    // A smaller correlation in a series would add at most a sixth to a standard error.
    private const double SmallestCorrelation = 0.15;

    // In root mean squares. Residuals are held within this, so that two neighbors cannot decide.
    private const double Reach = 2;

    // A column lists the rows in blocks if it changes at most this share as often as in random order. Pairs pass.
    private const double BlockChanges = 0.6;

    // A response that correlates so well with the order of the rows was sorted by something like itself.
    private const double SortedDrift = 0.9;

    // Fewer blocks than the first are a term that was left out, and fewer than the second are too few to cluster on.
    private const int FewestBlocks = 4;
    private const int FewestClusters = 10;

    /// <param name="residuals">The rows.</param>
    /// <param name="values">Their residuals, without any curve.</param>
    public static FitWarning? Run(WorkingResiduals residuals, double[] values)
    {
        // A table of frequencies is in the order of its cells, not of its observations.
        var model = residuals.Model;
        if (model.Frequencies is not null)
        {
            return null;
        }

        var held = new double[values.Length];
        var reach = Reach * Statistics.Norm(values) / Math.Sqrt(values.Length);
        Spans.Clamp(values, -reach, reach, held);
        Spans.Subtract(held, Spans.Average(held), held);
        if (Correlation(held) is not { } correlation || RowOrderCheck.FollowsResponse(model)
            || Advice(residuals, held) is not { } advice)
        {
            return null;
        }

        var caveat = RowOrderCheck.SortedCovariate(model) is { } sorted
            ? $" Since the rows follow {sorted.Name}, it could also be a bend that the formula misses."
            : "";
        return Refusal.Warning(
            WarningKind.Sequence,
            $"The residuals run in sequence: neighboring rows have a correlation of {correlation:F2}, and the standard errors, "
            + $"which take rows as independent, may be much too small. {advice}{caveat}");
    }

    /// <summary>That of each centered value with the next; null unless it is beyond chance and large enough to matter.</summary>
    private static double? Correlation(double[] values)
    {
        var products = new double[values.Length - 1];
        Spans.Multiply(values.AsSpan(1), values.AsSpan(..^1), products);
        var sum = Spans.Sum(products);
        var correlation = sum / Spans.SumOfSquares(values);
        return correlation > SmallestCorrelation && sum > Critical * Statistics.Norm(products) ? correlation : null;
    }

    /// <summary>What to do; null if the rows are alike only because they are sorted.</summary>
    private static string? Advice(WorkingResiduals residuals, double[] values)
    {
        var table = new FitColumns(residuals.Fit);
        List<Variable> columns = [.. table.Others.Concat(table.Covariates)
            .Select(name => table.At(name, residuals.Rows))
            .OfType<Variable>()
            .Where(column => !column.Values.Contains(double.NaN))];
        var blocks = columns.Where(column => column.Values.All(double.IsInteger))
            .Select(column => (column.Name, Groups: Grouping.Of(column.Values)))
            .Where(column => ListsInBlocks(column.Groups))
            .ToLookup(column => column.Groups.Count >= FewestBlocks);
        var sorted = columns.FindAll(column => column.Levels is null && IsMonotone(column.Values));
        var time = sorted.Find(column => column.IsDate) ?? sorted.Find(column => IsEvenlySpaced(column.Values));

        // Rows sorted by a measurement that the formula leaves out drift slowly, but are still independent.
        var drift = MathNet.Numerics.Statistics.Correlation.Pearson(
            residuals.Model.Response.Column(0), residuals.Rows.Select(row => (double)row));
        var isSortedByOther = time is null && (sorted.Count > 0 || Math.Abs(drift) > SortedDrift)
            && RowOrderCheck.SortedCovariate(residuals.Model) is null;
        Grouping[] stretches =
            isSortedByOther ? [Grouping.Singles(values.Length).Blocks((int)Math.Sqrt(values.Length), 0)] : [];
        var sortings = blocks[false].Select(column => column.Groups).Concat(stretches);
        if (sortings.Any(groups => Correlation(Within(groups, values)) is null))
        {
            return null;
        }

        // The formula's own factors have no variance left between their levels, but their rows may still run in sequence.
        var factors = residuals.Model.Covariates.Where(column => column.IsDiscrete).Select(column => column.Name);
        var (name, groups) = blocks[true]
            .Where(column => ShareBetween(column.Groups, values) > SmallestCorrelation
                || (column.Groups.Count >= FewestClusters && factors.Contains(column.Name)))
            .OrderByDescending(column => ShareBetween(column.Groups, values))
            .FirstOrDefault();
        var serial = time is null ? "name that column with --serial" : $"use --serial {time.Name}";
        var cluster = groups?.Count switch
        {
            null => "if they come in groups, such as subjects or sites, use --cluster",
            >= FewestClusters => $"if they belong together by {name}, use --cluster {name}",
            _ => $"if they belong together by {name}, use --cluster {name} or, for so few groups, make it a factor",
        };
        return groups is null || time is not null
            ? $"If the rows are in order of time, {serial}; {cluster}."
            : $"{Phrases.Capitalized(cluster)}; if they are in order of time, {serial}.";
    }

    private static bool ListsInBlocks(Grouping groups)
    {
        var codes = groups.Codes;
        var changes = Enumerable.Range(1, codes.Length - 1).Count(row => codes[row] != codes[row - 1]);
        var atRandom = codes.Length * (1 - groups.Sizes().Sum(size => Math.Pow((double)size / codes.Length, 2)));
        return groups.Count > 1 && changes <= BlockChanges * atRandom;
    }

    /// <summary>The share of the variance that lies between groups, allowing for their number.</summary>
    private static double ShareBetween(Grouping groups, double[] values) =>
        1 - Spans.SumOfSquares(Within(groups, values)) / Spans.SumOfSquares(values)
            * values.Length / (values.Length - groups.Count);

    private static bool IsMonotone(double[] values)
    {
        var way = Math.Sign(values[^1].CompareTo(values[0]));
        var steps = values.Skip(1).Zip(values, (next, last) => way * (next - last));
        return steps.All(step => step >= 0) && 2 * steps.Count(step => step > 0) > values.Length;
    }

    /// <summary>Whether most steps are about the same, as those of a clock are.</summary>
    private static bool IsEvenlySpaced(double[] values)
    {
        double[] steps = [.. values.Skip(1).Zip(values, (next, last) => Math.Abs(next - last))];
        var usual = Statistics.Median(steps);
        return steps.Count(step => Math.Abs(step - usual) < 0.1 * usual) > 0.75 * steps.Length;
    }

    private static double[] Within(Grouping groups, double[] values)
    {
        double[] rest = [.. values];
        groups.Add([.. groups.Sums(values).Zip(groups.Sizes(), (sum, size) => sum / size)], -1, rest);
        return rest;
    }
}

namespace Disparity;

/// <summary>
/// Tests whether the residuals of neighboring rows are alike, as in a series or a file listed by subject.
/// </summary>
internal static class SequenceCheck
{
    // The normal deviate that independent rows pass in 1% of data sets.
    private const double Critical = 2.33;

    // A smaller correlation in a series would add at most a sixth to a standard error.
    private const double SmallestCorrelation = 0.15;

    // In root mean squares. Residuals are held within this, so that two neighbors cannot decide.
    private const double Reach = 2;

    // A column counts as sorted if it turns back less than this share as often as it would in random order.
    private const double SortedShare = 0.3;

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
        var products = new double[held.Length - 1];
        Spans.Multiply(held.AsSpan(1), held.AsSpan(..^1), products);
        var sum = Spans.Sum(products);
        var correlation = sum / Spans.SumOfSquares(held);
        if (!(correlation > SmallestCorrelation && sum > Critical * Statistics.Norm(products)))
        {
            return null;
        }

        // Sorting by the response sorts the residuals too. A response that only grows along with a covariate is a series.
        var steps = StepsWithinCells(model);
        var sorted =
            model.Covariates.FirstOrDefault(covariate => !covariate.IsDiscrete && IsSorted(covariate.Values, steps));
        if (sorted is null && model.Response.AllColumns.Any(response => IsSorted(response, steps)))
        {
            return null;
        }

        var caveat = sorted is null
            ? "" : $" Since the rows follow {sorted.Name}, it could also be a bend that the formula misses.";
        return Refusal.Warning(
            WarningKind.Sequence,
            $"The residuals run in sequence: neighboring rows have a correlation of {correlation:F2}, and the "
            + $"standard errors, "
            + $"which take rows as independent, may be much too small. If the rows are in order of time, name that column "
            + $"with --serial; if they come in groups, such as subjects or sites, with --cluster.{caveat}");
    }

    /// <summary>
    /// The rows that follow one with the same levels of every factor; all rows, unless the file is listed by those.
    /// </summary>
    private static List<int> StepsWithinCells(Model model)
    {
        List<int> steps = [.. Enumerable.Range(1, model.Rows - 1)];
        var factors = model.Covariates.Where(covariate => covariate.IsDiscrete).ToList();
        var within = steps.FindAll(row => factors.TrueForAll(factor => factor.Values[row] == factor.Values[row - 1]));
        return 2 * within.Count > steps.Count ? within : steps;
    }

    /// <summary>Whether values rise or fall over some steps from row to row, throughout or in long runs.</summary>
    private static bool IsSorted(double[] values, List<int> steps)
    {
        var rises = steps.Count(row => values[row] > values[row - 1]);
        var falls = steps.Count(row => values[row] < values[row - 1]);
        var tied = values.CountBy(value => value).Sum(entry => Math.Pow((double)entry.Value / values.Length, 2));
        return Math.Min(rises, falls) < SortedShare * steps.Count * (1 - tied) / 2;
    }
}

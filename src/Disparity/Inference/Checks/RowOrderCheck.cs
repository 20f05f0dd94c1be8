namespace Disparity;

/// <summary>Tells what a table's rows are sorted by, since sorting alone makes neighbors alike.</summary>
internal static class RowOrderCheck
{
    // A column counts as sorted if it turns back less than this share as often as it would in random order.
    private const double SortedShare = 0.3;

    // Rows of one value are listed apart if they border on others less than this share as often as in random order.
    private const double ListedShare = 0.05;

    // Enough rows to tell how a table is sorted.
    private const int MostRows = 3000;

    /// <summary>
    /// Whether the rows are sorted by the response, or those with its commonest value are listed apart, as cases and
    /// controls often are. A response that only grows along with a covariate is a series.
    /// </summary>
    public static bool FollowsResponse(Model model)
    {
        var stride = model.Rows / MostRows;
        model = stride > 1 ? model.Select([.. Enumerable.Range(0, model.Rows / stride).Select(k => k * stride)]) : model;
        var steps = StepsWithinCells(model);
        return SortedCovariate(model) is null
            && model.Response.AllColumns.Any(response => IsSorted(response, steps) || ListsOneValueApart(response));
    }

    /// <summary>The first number of the formula that the rows are sorted by, if any.</summary>
    public static Variable? SortedCovariate(Model model)
    {
        var steps = StepsWithinCells(model);
        return model.Covariates.FirstOrDefault(covariate => !covariate.IsDiscrete && IsSorted(covariate.Values, steps));
    }

    private static bool ListsOneValueApart(double[] values)
    {
        var (commonest, count) = values.CountBy(value => value).MaxBy(entry => entry.Value);
        var borders = Enumerable.Range(1, values.Length - 1)
            .Count(row => values[row] == commonest != (values[row - 1] == commonest));
        return borders < ListedShare * 2 * count * (1 - (double)count / values.Length);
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

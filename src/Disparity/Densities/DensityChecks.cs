namespace Disparity;

/// <summary>Warnings for data that cannot support a kernel estimate.</summary>
internal static class DensityChecks
{
    private const int FewRows = 5;

    public static IEnumerable<FitWarning> Check(KernelEstimate estimate)
    {
        var layout = estimate.Layout;
        var spaces = new[] { layout.ConditioningSpace, layout.CenteringSpace }.Distinct().ToArray();
        var sparseness = spaces.SelectMany(SmallCells).Concat(spaces.SelectMany(Dimension)).Take(1);
        return [.. estimate.Bandwidths.Warnings, .. sparseness, .. Interpolation(estimate), .. ScatteredCounts(layout)];
    }

    private static IEnumerable<FitWarning> Interpolation(KernelEstimate estimate)
    {
        if (estimate.OwnWeightInMean() is > 0.75 and var share)
        {
            yield return Refusal.Warning(
                WarningKind.Bandwidth,
                $"Each row makes up {100 * share:F0}% of its own smooth mean, so the residuals, "
                + $"the scale and the standard errors are too small. Raise centering-bandwidth, or use the robust bandwidth rule.");
        }
    }

    private static IEnumerable<FitWarning> SmallCells(CovariateSpace space)
    {
        var cells = CellIndex.Members(space.Data.Cells);
        var small = cells.Where(members => members.Length < FewRows).OrderBy(members => members.Length).ToList();
        if (small.Count > 0 && space.Discrete.Length > 0)
        {
            yield return Refusal.Warning(
                WarningKind.SparseData,
                $"{small.Count} of {cells.Length} combinations of the discrete covariates have too few rows to estimate a density "
                + $"({space.DescribeCell(small[0][0])} has {small[0].Length}), so outliers there cannot be told apart. "
                + $"Merge levels, or use the weighted method.");
        }
    }

    private static IEnumerable<FitWarning> Dimension(CovariateSpace space)
    {
        // Each further dimension takes about 2.5 times the rows to leave a point as many neighbors.
        var (dimensions, rows) = (space.Continuous.Length, space.Data.Cells.Length / (space.Data.Cells.Max() + 1.0));
        var needed = Math.Ceiling(2 * Math.Pow(2.5, dimensions));
        if (dimensions > 0 && rows < needed)
        {
            yield return Refusal.Warning(
                WarningKind.SparseData,
                $"Smoothing over {dimensions} continuous covariate{(dimensions > 1 ? "s" : "")} needs about {needed:N0} "
                + $"rows{(space.Discrete.Length > 0 ? " for each combination of the discrete ones" : "")}, but there are {rows:N0}, "
                + $"so the estimate is strongly biased. Use fewer covariates, or the weighted method.");
        }
    }

    private static IEnumerable<FitWarning> ScatteredCounts(DensityLayout layout) =>
        from k in layout.Unsmoothed
        let distinct = layout.Responses[k].Values.Distinct().Count()
        where distinct > 10 && 2 * distinct > layout.Rows
        select Refusal.Warning(
            WarningKind.SparseData,
            $"'{layout.Responses[k].Name}' takes {distinct} values in {layout.Rows} rows, and a discrete response is not smoothed, "
            + $"so most rows look like outliers. Use the weighted method.");
}

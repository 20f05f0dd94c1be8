namespace Disparity;

/// <summary>
/// The data rows and the targets that share a combination of discrete covariates, and the smoother from the first to the second.
/// </summary>
internal sealed record SmoothedCell(int[] Sources, int[] Targets, Matrix SourcePoints, Matrix TargetPoints, Smoother Smoother)
{
    /// <summary>Splits data and targets by cell. Targets in a cell without data are in none of the results.</summary>
    public static SmoothedCell[] Split(Locations data, Locations targets, double bandwidth, KernelShape kernel, bool exact = false)
    {
        var sourceRows = CellIndex.Members(data.Cells);
        var targetRows = ReferenceEquals(data, targets) ? sourceRows : Grouping.Members(targets.Cells, sourceRows.Length);
        return
        [
            .. sourceRows.Zip(targetRows).Where(cell => cell.First.Length > 0 && cell.Second.Length > 0).Select(cell =>
            {
                var from = Gather.Rows(data.Points, cell.First);
                var to = ReferenceEquals(data, targets) ? from : Gather.Rows(targets.Points, cell.Second);
                return new SmoothedCell(cell.First, cell.Second, from, to, Smoother.Create(from, to, bandwidth, kernel, exact));
            }),
        ];
    }
}

namespace Disparity;

/// <summary>Tabulates a density estimate for the trapezoid rule.</summary>
internal static class Quadrature
{
    private const int MaxDimensions = 3;

    // Nodes times sites: the first is when a table counts as large, the second (1.2 GB) is the limit.
    private const double LargeTable = 4e6, MaxTable = 1.5e8;

    /// <summary>Tabulates.</summary>
    /// <param name="estimate">The density.</param>
    /// <param name="targets">Where to tabulate it.</param>
    /// <param name="disparity">The disparity, whose form says how much of the kernels' tails matters.</param>
    /// <param name="findRemote">Marks the rows so far from the model that a large table can do without their nodes.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static NodeTable Tabulate(
        KernelEstimate estimate,
        DensityTargets targets,
        DisparityMeasure disparity,
        Func<bool[]> findRemote,
        CancellationToken cancellationToken)
    {
        var (kernel, dimensions) = (estimate.Layout.Kernel, estimate.Layout.Smoothed.Length);
        if (dimensions > MaxDimensions)
        {
            throw Refusal.Of(
                $"Quadrature covers at most {MaxDimensions} continuous responses, but there are {dimensions}. "
                + $"Set integration to monte-carlo.");
        }

        // A mixture of thousands of kernels is smooth, and the errors of many sites cancel, so half the nodes will do.
        var fineness = kernel.NodesPerBandwidth / Math.Max(dimensions, estimate.IsBinned ? 2 : 1);
        var reach = kernel.Reach(dimensions > 1 ? 1 : disparity.TailPower);
        var cells = targets.Conditioning;
        var grids = Array.ConvertAll(cells, cell => new ResponseGrid(estimate, cell.Sources, null, fineness, reach));
        if (grids.Select((grid, c) => grid.Size * cells[c].Targets.Length).Sum() > LargeTable && disparity.IgnoresFarOutliers)
        {
            var remote = findRemote();
            grids = Array.ConvertAll(
                cells,
                cell => new ResponseGrid(estimate, cell.Sources, Array.ConvertAll(cell.Sources, row => remote[row]), fineness, reach));
        }

        // A shared density costs no memory for each target, but still costs time.
        var size = grids.Select((grid, c) => grid.Size * Math.Max(DistinctTargets(cells[c]), cells[c].Targets.Length / 8)).Sum();
        if (size > MaxTable)
        {
            throw Refusal.Of(
                $"The density would need {size:N0} nodes, above the limit of {MaxTable:N0}: "
                + $"the rows are too many, or the responses too scattered for their bandwidth. "
                + $"Use the weighted method, or a larger response-bandwidth.");
        }

        var negligible = disparity.IgnoresFarOutliers ? Math.Pow(1e-9, 1 / disparity.TailPower) : 0;
        var sets = new NodeSet[targets.Count];
        for (var c = 0; c < cells.Length; c++)
        {
            Fill(sets, cells[c], grids[c], negligible, cancellationToken);
        }

        return new(sets, estimate.Layout.Centered.Length == 0 ? null : estimate.MeansAt(targets, cancellationToken));
    }

    /// <summary>With no continuous covariate to condition on, a cell's targets share one density.</summary>
    private static int DistinctTargets(SmoothedCell cell) => cell.Smoother is PooledSmoother ? 1 : cell.Targets.Length;

    private static void Fill(NodeSet[] sets, SmoothedCell cell, ResponseGrid grid, double negligible, CancellationToken cancellationToken)
    {
        if (grid.Size == 0)
        {
            return;
        }

        var (points, kernels) = grid.Build();
        var smoother = DistinctTargets(cell) < cell.Targets.Length ? new PooledSmoother(cell.Sources.Length, 1) : cell.Smoother;
        var (masses, width) = (smoother.Average(kernels, cancellationToken), points.Length / kernels.Channels);
        var logVolumes = new double[kernels.Channels];
        Array.Fill(logVolumes, grid.LogVolume);
        for (var t = 0; t < cell.Targets.Length; t++)
        {
            if (t >= DistinctTargets(cell))
            {
                sets[cell.Targets[t]] = sets[cell.Targets[0]];
                continue;
            }

            var row = masses.AsSpan(t * kernels.Channels, kernels.Channels);
            var (first, end) = (0, row.Length);
            while (first < end && row[first] <= negligible)
            {
                first++;
            }

            while (first < end && row[end - 1] <= negligible)
            {
                end--;
            }

            // Between the ends too, since families without a vector form skip the nodes that have no mass.
            for (var i = first; width > 1 && i < end; i++)
            {
                row[i] = row[i] > negligible ? row[i] : 0;
            }

            var count = Lanes.Pad(end - first);
            first = Math.Min(first, row.Length - count);
            sets[cell.Targets[t]] = new(
                points.AsMemory(first * width, count * width),
                logVolumes.AsMemory(0, count),
                masses.AsMemory(t * row.Length + first, count));
        }
    }
}

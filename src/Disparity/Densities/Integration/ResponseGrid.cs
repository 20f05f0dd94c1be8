namespace Disparity;

/// <summary>
/// The nodes for the responses of one cell: a lattice for each continuous component, times the combinations of the
/// discrete ones that occur. The first continuous component varies fastest.
/// </summary>
internal sealed class ResponseGrid
{
    private readonly KernelEstimate estimate;
    private readonly Matrix residuals;
    private readonly bool[]? skipped;
    private readonly Lattice[] axes;
    private readonly double[] steps;
    private readonly int[] widths, combinations;
    private readonly long[] lengths;

    /// <summary>Lays out the nodes, without yet making them.</summary>
    /// <param name="estimate">The density.</param>
    /// <param name="sources">The cell's rows.</param>
    /// <param name="skipped">For each of them, whether it gets no nodes.</param>
    /// <param name="nodesPerBandwidth">The fineness.</param>
    /// <param name="reach">How far, in bandwidths, the nodes extend from each residual.</param>
    public ResponseGrid(KernelEstimate estimate, int[] sources, bool[]? skipped, double nodesPerBandwidth, double reach)
    {
        (this.estimate, this.skipped, residuals) = (estimate, skipped, Gather.Rows(estimate.Residuals, sources));
        var smoothed = estimate.Layout.Smoothed;
        (axes, steps) = (new Lattice[smoothed.Length], new double[smoothed.Length]);
        (widths, lengths) = (new int[smoothed.Length], new long[smoothed.Length]);
        double[] Blanked(double[] column) => [.. column.Select((value, source) => skipped[source] ? double.NaN : value)];
        var kept = skipped is null ? residuals : new(sources.Length, [.. residuals.AllColumns.Select(Blanked)]);
        combinations = new CellIndex().Add(Array.ConvertAll(estimate.Layout.Unsmoothed, kept.Column), sources.Length);
        Size = combinations.Max() + 1;
        for (var a = 0; a < smoothed.Length; a++)
        {
            var bandwidth = estimate.Bandwidths.Response[smoothed[a]];
            steps[a] = bandwidth / nodesPerBandwidth;
            axes[a] = new(kept.Column(smoothed[a]), steps[a], reach * bandwidth);

            // Runs along the fastest axis start on a lane boundary, so they need up to a lane more, and room to overhang.
            widths[a] = a == 0 ? Lanes.Pad(2 * axes[a].Margin + Lanes.Width) : 2 * axes[a].Margin + 1;
            lengths[a] = a == 0 ? (axes[a].Count / Lanes.Width + 2) * Lanes.Width : axes[a].Count;
            Size *= lengths[a];
        }
    }

    /// <summary>The number of nodes. It may be too large to make.</summary>
    public double Size { get; }

    public double LogVolume => steps.Sum(Math.Log);

    /// <summary>Makes the nodes, and the probability that each source's kernel gives them.</summary>
    public (double[] Points, Bands Kernels) Build()
    {
        var nodes = new double[axes.Length][];
        var (runs, block) = (1, 1);
        for (var a = 0; a < axes.Length; a++)
        {
            nodes[a] = axes[a].Nodes((int)lengths[a] + (a == 0 ? 0 : Lanes.Width));
            runs *= a == 0 ? 1 : widths[a];
            block *= (int)lengths[a];
        }

        var width = axes.Length == 0 ? 1 : widths[0];
        var kernels = new Bands(Lanes.Pad((int)Size), runs, width, new int[residuals.Rows * runs], new double[residuals.Rows * runs * width]);
        for (var source = 0; source < residuals.Rows; source++)
        {
            var starts = kernels.Starts.AsSpan(source * runs, runs);
            if (skipped?[source] == true)
            {
                starts.Fill(-1);
            }
            else
            {
                starts[0] = combinations[source] * block;
                FillKernel(source, nodes, starts, kernels.Values.AsSpan(source * runs * width, runs * width));
            }
        }

        return (Points(nodes, kernels.Channels, block), kernels);
    }

    private void FillKernel(int source, double[][] nodes, Span<int> starts, Span<double> values)
    {
        values[0] = 1;
        for (int a = 0, runs = 1, stride = 1; a < axes.Length; stride *= (int)lengths[a++])
        {
            var component = estimate.Layout.Smoothed[a];
            var first = (int)(axes[a].Positions[source] + 0.5) - axes[a].Margin;
            first -= a == 0 ? first % Lanes.Width : 0;
            var shape = a == 0 ? values[..widths[0]] : new double[Lanes.Pad(widths[a])];
            estimate.Layout.Kernel.Shape(
                nodes[a].AsSpan(first, shape.Length), residuals[source, component], estimate.Bandwidths.Response[component], shape);

            // Normalizing gives each row exactly its share, whatever truncation or rounding far from zero did to its nodes.
            shape = shape[..widths[a]];
            var total = Spans.Sum(shape);
            Spans.Multiply(shape, total > 0 ? 1 / total : 0, shape);
            if (a == 0)
            {
                starts[0] += first;
                continue;
            }

            // The product with the earlier axes, filled backward so that their runs are read before they are overwritten.
            for (var run = runs * widths[a] - 1; run >= 0; run--)
            {
                var (node, earlier) = Math.DivRem(run, runs);
                starts[run] = starts[earlier] + (first + node) * stride;
                Spans.Multiply(values.Slice(earlier * widths[0], widths[0]), shape[node], values.Slice(run * widths[0], widths[0]));
            }

            runs *= widths[a];
        }
    }

    private double[] Points(double[][] nodes, int count, int block)
    {
        var (layout, width) = (estimate.Layout, residuals.Columns);
        if (width == 1 && axes.Length == 1)
        {
            return nodes[0];
        }

        var examples = new int[count / block];
        for (var source = 0; source < combinations.Length; source++)
        {
            examples[combinations[source]] = source;
        }

        var points = new double[count * width];
        for (var i = 0; i < count; i++)
        {
            foreach (var k in layout.Unsmoothed)
            {
                points[i * width + k] = residuals[examples[i / block], k];
            }

            for (int a = 0, rest = i; a < axes.Length; rest /= (int)lengths[a++])
            {
                points[i * width + layout.Smoothed[a]] = nodes[a][rest % (int)lengths[a]];
            }
        }

        return points;
    }
}

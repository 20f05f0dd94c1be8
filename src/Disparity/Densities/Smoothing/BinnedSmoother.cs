namespace Disparity;

/// <summary>
/// Smooths in time linear in the rows: shares each source among the corners of its grid cell, convolves the grid along
/// each axis, and interpolates at the targets.
/// </summary>
internal sealed class BinnedSmoother : Smoother
{
    private const double MaxVertices = 2e6;

    // The channels that go through the grid together: a multiple of every vector width.
    private const int Batch = 8;

    private readonly Lattice[] axes;
    private readonly int[] strides;
    private readonly int sources, targets, vertices;
    private readonly double[] taps, totals;
    private readonly double width;
    private readonly KernelShape kernel;
    private readonly Lazy<(ILookup<int, int> Members, int Most)> nearest;

    private BinnedSmoother(Lattice[] axes, int sources, int targets, double verticesPerBandwidth, KernelShape kernel)
    {
        (this.axes, this.sources, this.targets, this.kernel, strides, vertices) = (axes, sources, targets, kernel, new int[axes.Length], 1);
        for (var k = 0; k < axes.Length; k++)
        {
            (strides[k], vertices) = (vertices, vertices * (int)axes[k].Count);
        }

        // Binning and interpolation each add a sixth of a squared step to the kernel's variance, so it is narrowed by as much.
        width = Math.Sqrt(verticesPerBandwidth * verticesPerBandwidth - 1.0 / 3);
        taps = new double[Lanes.Pad((int)(kernel.Reach(1) * width) + 1)];
        kernel.Shape([.. Enumerable.Range(0, taps.Length).Select(i => (double)i)], 0, width, taps);
        taps = taps[..((int)(kernel.Reach(1) * width) + 1)];

        totals = Sums(Bands.Dense([[.. Enumerable.Repeat(1.0, sources)]]), default);
        nearest = new(() =>
        {
            var members = Enumerable.Range(0, sources)
                .ToLookup(source => Enumerable.Range(0, axes.Length).Sum(k => strides[k] * (int)(axes[k].Positions[source] + 0.5)));
            return (members, members.Max(group => group.Count()));
        });
    }

    /// <summary>Returns null if the grid would be too large, or slower than exact sums.</summary>
    public static BinnedSmoother? TryCreate(Matrix sources, Matrix targets, double bandwidth, KernelShape kernel)
    {
        var verticesPerBandwidth = kernel.NodesPerBandwidth > 3 && sources.Columns < 3 ? 6 : sources.Columns < 3 ? 3 : 2;

        // Clusters that are each padded by half the kernel's reach cannot see each other.
        var axes = Enumerable.Range(0, sources.Columns)
            .Select(
                k => new Lattice(
                    [.. sources.Column(k), .. targets.Column(k)], bandwidth / verticesPerBandwidth, kernel.Reach(1) * bandwidth / 2))
            .ToArray();
        var vertices = axes.Aggregate(1.0, (product, axis) => product * axis.Count);
        return vertices <= MaxVertices && vertices * 100 < (double)sources.Rows * targets.Rows
            ? new(axes, sources.Rows, targets.Rows, verticesPerBandwidth, kernel)
            : null;
    }

    public override double[] Average(Bands values, CancellationToken cancellationToken)
    {
        var result = Sums(values, cancellationToken);
        for (var target = 0; target < targets; target++)
        {
            var factor = totals[target] > 0 ? 1 / totals[target] : 0;
            foreach (ref var sum in result.AsSpan(target * values.Channels, values.Channels))
            {
                sum *= factor;
            }
        }

        return result;
    }

    /// <summary>Rejection sampling: proposes a vertex by the kernel, and accepts it in proportion to the sources nearest to it.</summary>
    public override int Draw(int target, Rng rng)
    {
        var (members, most) = nearest.Value;

        // Rounding the proposal and the sources each add a twelfth of a squared step.
        var spread = Math.Sqrt(width * width + 1.0 / 6);
        while (true)
        {
            var vertex = 0;
            for (var k = 0; k < axes.Length && vertex >= 0; k++)
            {
                var index = (int)Math.Floor(axes[k].Positions[sources + target] + spread * kernel.Sample(rng) + 0.5);
                vertex = index >= 0 && index < axes[k].Count ? vertex + index * strides[k] : -1;
            }

            var (candidates, choice) = (members[vertex], rng.Next(most));
            if (choice < candidates.Count())
            {
                return candidates.ElementAt(choice);
            }
        }
    }

    private double[] Sums(Bands values, CancellationToken cancellationToken)
    {
        var result = new double[targets * values.Channels];
        double[] grid = new double[vertices * Batch], spare = new double[grid.Length], shares = new double[1 << axes.Length];
        var corners = new int[shares.Length];
        Span<double> batch = stackalloc double[Batch];
        for (var first = 0; first < values.Channels; first += Batch)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Array.Clear(grid);
            for (var run = 0; run < values.Starts.Length; run++)
            {
                var start = values.Starts[run];
                var (from, to) = (Math.Max(first, start), Math.Min(first + Batch, start + values.Width));
                if (start >= 0 && from < to)
                {
                    batch.Clear();
                    values.Values.AsSpan(run * values.Width + from - start, to - from).CopyTo(batch[(from - first)..]);
                    FindCorners(run / values.Runs, corners, shares);
                    for (var c = 0; c < corners.Length; c++)
                    {
                        Lanes.AddScaled(batch, shares[c], grid.AsSpan(corners[c] * Batch, Batch));
                    }
                }
            }

            for (var k = 0; k < axes.Length; k++)
            {
                Convolve(grid, spare, strides[k] * Batch, (int)axes[k].Count);
                (grid, spare) = (spare, grid);
            }

            for (var target = 0; target < targets; target++)
            {
                batch.Clear();
                FindCorners(sources + target, corners, shares);
                for (var c = 0; c < corners.Length; c++)
                {
                    Lanes.AddScaled(grid.AsSpan(corners[c] * Batch, Batch), shares[c], batch);
                }

                batch[..Math.Min(Batch, values.Channels - first)].CopyTo(result.AsSpan(target * values.Channels + first));
            }
        }

        return result;
    }

    private void FindCorners(int point, int[] corners, double[] shares)
    {
        (corners[0], shares[0]) = (0, 1);
        for (var k = 0; k < axes.Length; k++)
        {
            var index = (int)axes[k].Positions[point];
            var fraction = axes[k].Positions[point] - index;
            for (int lower = 0, upper = 1 << k; lower < 1 << k; lower++, upper++)
            {
                corners[lower] += index * strides[k];
                corners[upper] = corners[lower] + strides[k];
                (shares[lower], shares[upper]) = (shares[lower] * (1 - fraction), shares[lower] * fraction);
            }
        }
    }

    private void Convolve(double[] input, double[] output, int stride, int length)
    {
        Array.Clear(output);
        var block = stride * length;
        for (var start = 0; start < input.Length; start += block)
        {
            for (var lag = 1 - Math.Min(taps.Length, length); lag < Math.Min(taps.Length, length); lag++)
            {
                var shift = Math.Abs(lag) * stride;
                Lanes.AddScaled(
                    input.AsSpan(start + (lag < 0 ? shift : 0), block - shift),
                    taps[Math.Abs(lag)],
                    output.AsSpan(start + (lag < 0 ? 0 : shift), block - shift));
            }
        }
    }
}

namespace Disparity;

/// <summary>
/// The covariate values and weights of the paper's D̃ₙ: the conditioning covariates follow their kernel density estimate,
/// and the others, independently, their observed values.
/// </summary>
internal static class IntegratedSites
{
    // A grid beyond this many sites gives way to a seeded sample.
    private const int MaxGridSites = 60_000, SampledSites = 20_000;

    public static (Variable[] Covariates, double[] Weights) For(KernelEstimate estimate, int seed)
    {
        var (layout, space) = (estimate.Layout, estimate.Layout.ConditioningSpace);
        var partners = space.Chosen.Count < layout.Covariates.Count ? layout.Rows : 1;
        var sites = Grid(estimate, MaxGridSites / partners)
            ?.SelectMany(site => Enumerable.Range(0, partners).Select(partner => site with { Partner = partner }))
            .ToList()
            ?? Sample(estimate, new Rng(seed, -1));

        var covariates = layout.Covariates.Select((covariate, index) =>
        {
            var (axis, conditions) = (Array.IndexOf(space.Continuous, index), space.Chosen.Contains(index));
            double Value(WeightedPoint site) =>
                axis >= 0 ? space.Restore(axis, site.Point[axis]) : covariate.Values[conditions ? site.Row : site.Partner];
            return covariate with { Values = [.. sites.Select(Value)] };
        });
        return ([.. covariates], [.. sites.Select(site => site.Weight)]);
    }

    private static List<WeightedPoint>? Grid(KernelEstimate estimate, int limit)
    {
        var (kernel, bandwidth) = (estimate.Layout.Kernel, estimate.Bandwidths.Conditioning);
        List<WeightedPoint> sites = [];
        foreach (var cell in estimate.Cells)
        {
            var dimensions = cell.SourcePoints.Columns;
            var step = bandwidth / (dimensions == 1 ? kernel.NodesPerBandwidth : kernel.NodesPerBandwidth * 2 / 3);
            var axes = cell.SourcePoints.AllColumns.Select(column => new Lattice(column, step, kernel.Reach(1) * bandwidth)).ToArray();
            var size = axes.Aggregate(1.0, (product, axis) => product * axis.Count);
            if (sites.Count + size > limit || size * cell.Sources.Length > 1e9)
            {
                return null;
            }

            var points = Product(axes);
            var coordinates = new Matrix(points.Length, [.. axes.Select((_, k) => Array.ConvertAll(points, point => point[k]))]);
            var smoother = new ExactSmoother(cell.SourcePoints, coordinates, bandwidth, kernel);
            var densities = Enumerable.Range(0, points.Length).Select(smoother.Density).ToArray();
            var total = densities.Sum();
            sites.AddRange(points
                .Select((point, i) => new WeightedPoint(point, cell.Sources[0], 0, cell.Sources.Length * densities[i] / total))
                .Where(site => site.Weight > 1e-8 * cell.Sources.Length));
        }

        return sites;
    }

    /// <summary>Every combination of the axes' nodes.</summary>
    private static double[][] Product(Lattice[] axes)
    {
        double[][] points = [[]];
        foreach (var axis in axes)
        {
            points = [.. from node in axis.Nodes((int)axis.Count) from point in points select point.Append(node).ToArray()];
        }

        return points;
    }

    /// <summary>Each row in turn, moved by kernel noise one way and then the other, so that the noise cancels to first order.</summary>
    private static List<WeightedPoint> Sample(KernelEstimate estimate, Rng rng)
    {
        var (layout, points) = (estimate.Layout, estimate.Layout.ConditioningSpace.Data.Points);
        var rounds = Math.Max(1, SampledSites / (2 * layout.Rows));
        List<WeightedPoint> sites = [];
        for (var i = 0; i < rounds * layout.Rows; i++)
        {
            var (row, partner) = (i % layout.Rows, rng.Next(layout.Rows));
            double[] noise = [.. Enumerable.Range(0, points.Columns).Select(_ => estimate.Bandwidths.Conditioning * layout.Kernel.Sample(rng))];
            sites.Add(new([.. noise.Select((shift, k) => points[row, k] + shift)], row, partner, 1));
            sites.Add(new([.. noise.Select((shift, k) => points[row, k] - shift)], row, partner, 1));
        }

        return sites;
    }

    /// <summary>A site: its continuous conditioning covariates, a row with its discrete ones, and a row with the other covariates.</summary>
    private sealed record WeightedPoint(double[] Point, int Row, int Partner, double Weight);
}

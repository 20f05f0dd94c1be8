using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>
/// The kernels that add up to a density at one row's covariates, with a slider over their bandwidth. They lie on their
/// sides, so that each is level with the row that it comes from.
/// </summary>
internal sealed class KernelsChart
{
    private const int MostBumps = 20;

    // The stops of the slider, as multiples of the bandwidth in use.
    private static readonly double[] Multiples = [0.25, 0.4, 0.6, 1, 1.6, 2.5, 4];

    // In bandwidths: where a bump is drawn.
    private static readonly double[] Offsets = [-3, -2.25, -1.6, -1, -0.6, -0.3, 0, 0.3, 0.6, 1, 1.6, 2.25, 3];

    private readonly KernelEstimate _estimate;
    private readonly int _component;
    private readonly int _row;

    // The rows that count at _row, the heaviest first.
    private readonly int[] _neighbors;
    private readonly double[] _weights;

    private KernelsChart(ConditionalDensity density, int component, int row)
    {
        _estimate = density.Estimate;
        _component = component;
        _row = row;
        Variable[] place =
            [.. _estimate.Layout.Covariates.Select(covariate => covariate with { Values = [covariate.Values[row]] })];
        var neighbors = density.Evaluate(place, 1)[0]!.Neighbors.Where(each => each.Weight > 0)
            .OrderByDescending(each => each.Weight).ToArray();
        _neighbors = Array.ConvertAll(neighbors, each => each.Row);
        _weights = Array.ConvertAll(neighbors, each => each.Weight);
    }

    private bool IsCentered => _estimate.Layout.Centered.Contains(_component);

    // A lighter bump would not rise from the axis.
    private int Bumps => _weights.Take(MostBumps).Count(weight => weight > 0.01 * _weights[0]);

    private double DrawnWeight => _weights.Take(Bumps).Sum();

    // Among hundreds of rows, each one's own bump would be too small to see.
    private bool SharesBumps => DrawnWeight < 0.5;

    public static GenericChart Draw(
        ConditionalDensity density, int? row, string? covariate, CancellationToken cancellationToken)
    {
        if (density.Estimate.Layout.Smoothed is not [int component, ..])
        {
            throw Refusal.Of(
                $"A discrete response is tallied and not smoothed, so it has no bumps. The slices chart shows its tally.");
        }

        if (density.Observations != density.Frame.Count)
        {
            throw Refusal.Of(
                $"Frequency weights repeat rows, which then have no bumps of their own. Use the slices chart.");
        }

        var sweep = CovariateSweep.One(density.Estimate.Layout.Covariates, covariate, points: 2);
        IEnumerable<int> rows = Enumerable.Range(0, density.Observations);
        double[] x = sweep.RowPositions(density.Observations);
        int index = row is null
            ? rows.OrderBy(each => x[each]).ElementAt(x.Length / 2)
            : rows.FirstOrDefault(each => density.Frame.RowNumber(each) == row, -1);
        return index >= 0
            ? new KernelsChart(density, component, index).Draw(density, sweep, cancellationToken)
            : throw Refusal.Of($"Row {row} is not among the rows that were used. Rows are numbered from 1.");
    }

    private GenericChart Draw(ConditionalDensity density, CovariateSweep sweep, CancellationToken cancellationToken)
    {
        double[] y = _estimate.Response.Column(_component);
        double inUse = _estimate.Bandwidths.Response[_component];
        double[] centered =
            Array.ConvertAll(_neighbors, row => _estimate.Means[_row, _component] + _estimate.Residuals[row, _component]);
        double[][] centers = IsCentered ? [Gather.Rows(y, _neighbors), centered] : [Gather.Rows(y, _neighbors)];
        string share = NumberText.Percent(Math.Round(DrawnWeight, 2));
        string title = $"Kernels at row {density.Frame.RowNumber(_row)}: {density.Formula}";
        Figure figure = new Figure(title, 1 + centers.Length, rowHeight: 400)
            .Warn(density.Warnings)
            .Caption("Each row gives a bump, larger the more it counts at the dashed line.")
            .Caption("The bumps add up to the density there.")
            .Caption(IsCentered ? "Centering first slides each row along the smooth mean to that line." : "")
            .Caption(SharesBumps
                ? $"Rows at nearly one height share a bump, and only the {Bumps} that count most are marked."
                : $"The {Bumps} largest bumps are drawn, which hold {share} of the weight.")
            .Caption("The slider sets the bumps' width.");

        string response = density.Responses[_component];
        AxisWindow bulk = AxisWindow.Fenced(y, reach: 12);
        var up = new AxisWindow(bulk.Low - 2 * inUse, bulk.High + 2 * inUse);
        var scene = new Scene(figure.AddPanel(sweep.Name, response, ""), density.Frame, sweep, y, up);
        DrawRows(scene, sweep, centered);
        Panel[] panels = Array.ConvertAll(centers, _ => figure.AddPanel("Density", response, ""));
        var peaks = new List<double>();
        var stops = new Stops(figure);
        foreach (double bandwidth in Multiples.Select(multiple => multiple * inUse))
        {
            cancellationToken.ThrowIfCancellationRequested();
            string label = NumberText.Short(bandwidth);
            string[] headings = [$"Bandwidth {label}{(bandwidth == inUse ? " (in use)" : "")}", "Not centered", "Centered"];
            stops.Add(label, headings[..(1 + centers.Length)], () =>
                peaks.Add(panels.Zip(centers, (panel, each) => DrawMixture(panel, each, bandwidth, scene.Height)).Max()));
        }

        // Wide bumps are seen to flatten, and only the spikes of narrow ones stretch the axis.
        int first = Array.IndexOf(Multiples, 1);
        foreach (Panel panel in panels)
        {
            stops.Vary(panel.XAxis, peaks.Select(peak => new AxisWindow(0, 1.05 * Math.Max(peak, peaks[first]))));
            panel.YRange(scene.Height);
        }

        return stops.ToChart(first);
    }

    private void DrawRows(Scene scene, CovariateSweep sweep, double[] centered)
    {
        int[] near = _neighbors[..Bumps];
        double here = scene.X[_row];
        scene.Panel.VerticalRule(here);
        scene.DrawRows("Row", scene.Rows.Except(near), Palette.Translucent(Palette.Data, 0.6), size: 6);
        if (IsCentered)
        {
            var slides = near.Zip(centered)
                .SelectMany(each =>
                    new[] { (scene.X[each.First], scene.Y[each.First]), (here, each.Second), (double.NaN, double.NaN) });
            scene.DrawLine("Centering", slides, Palette.Classical, "solid", 1);
        }

        if (IsCentered && !sweep.IsDiscrete && _estimate.Layout.Covariates.Count == 1)
        {
            var means = scene.Rows.Select(row => (scene.X[row], _estimate.Means[row, _component])).Order();
            scene.DrawLine("Smooth mean", means, Palette.Data, "dot", 2);
        }

        scene.DrawRows("Neighbor", near, Palette.Robust, size: 6);
    }

    /// <summary>Draws the largest bumps and the sum of them all, and returns its peak.</summary>
    private double DrawMixture(Panel panel, double[] centers, double bandwidth, AxisWindow height)
    {
        const int FewestPoints = 60, MostPoints = 200;
        KernelShape kernel = _estimate.Layout.Kernel;
        double unit = kernel.Peak / bandwidth;
        double[] grid = height.Grid((int)Math.Clamp(2 * height.Width / bandwidth, FewestPoints, MostPoints));
        double[] padded = Lanes.Padded(centers, 0);
        double[] terms = new double[padded.Length];
        double[] sum = Array.ConvertAll(grid, y =>
        {
            kernel.Shape(padded, y, bandwidth, terms);
            return unit * Spans.Dot(terms.AsSpan(0, _weights.Length), _weights);
        });
        var across = new AxisWindow(0, sum.Max());
        double[] outline = Scene.Coarse([0, .. sum, 0], across);
        panel.Line("Sum", outline, Scene.Coarse([grid[0], .. grid, grid[^1]], height), Palette.Density)
            .With(("fill", "toself"), ("fillcolor", Palette.Translucent(Palette.Density, 0.15)), ("hoveron", "points"));

        double[] shape = Lanes.Padded(Offsets, 0);
        kernel.Shape([.. shape], 0, 1, shape);
        (double Center, double Weight)[] bumps =
            [.. SharesBumps ? Shared(centers, bandwidth, height) : centers.Zip(_weights).Take(Bumps)];
        var sizes = bumps.SelectMany(bump =>
            shape[..Offsets.Length].Select(value => bump.Weight * unit * value).Append(double.NaN));
        var places =
            bumps.SelectMany(bump => Offsets.Select(offset => bump.Center + offset * bandwidth).Append(double.NaN));
        panel.Line("Bump", Scene.Coarse(sizes, across), Scene.Coarse(places, height), Palette.Robust, width: 1)
            .With(("hoverinfo", "skip"));
        return across.High;
    }

    /// <summary>The heaviest bumps, once the rows within a small step of the axis are taken together.</summary>
    private IEnumerable<(double Center, double Weight)> Shared(double[] centers, double bandwidth, AxisWindow height)
    {
        // Rows that lie over a bandwidth apart would make a bump that is taller than their sum.
        double step = Math.Min(height.Width / (2 * MostBumps), bandwidth);
        return centers.Zip(_weights).Where(row => height.Contains(row.First))
            .GroupBy(row => Math.Round(row.First / step) * step, row => row.Second)
            .Select(rows => (rows.Key, Weight: rows.Sum()))
            .OrderByDescending(bump => bump.Weight).Take(MostBumps);
    }
}

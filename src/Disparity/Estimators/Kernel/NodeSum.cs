namespace Disparity;

/// <summary>The paper's D(f, φ | x, θ): the disparity at one site, summed over at most <paramref name="capacity"/> nodes.</summary>
internal sealed class NodeSum(ResponseDistribution distribution, DisparityMeasure disparity, int capacity)
{
    private readonly double[] logModel =
        new double[capacity], values = new double[capacity], slopes = new double[capacity], curvatures = new double[capacity];

    /// <summary>
    /// Returns the disparity, and overwrites its derivatives in the linear predictors. The points are the set's, with any shift added.
    /// </summary>
    public double Evaluate(in Site site, in NodeSet set, ReadOnlySpan<double> points, Span<double> gradient, Span<double> hessian)
    {
        var masses = set.Masses.Span;
        if (masses.IsEmpty)
        {
            gradient.Clear();
            hessian.Clear();
            return 0;
        }

        Span<double> logs = logModel.AsSpan(0, masses.Length), value = values.AsSpan(0, masses.Length);
        Span<double> slope = slopes.AsSpan(0, masses.Length), curvature = curvatures.AsSpan(0, masses.Length);
        distribution.LogDensities(site, points, masses, logs);
        Lanes.AddScaled(set.LogVolumes.Span, 1, logs);
        disparity.Evaluate(masses, logs, value, slope, curvature);
        distribution.Chain(site, points, slope, curvature, gradient, hessian);
        return Spans.Sum(value);
    }
}

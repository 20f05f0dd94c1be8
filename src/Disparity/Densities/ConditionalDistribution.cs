namespace Disparity;

/// <summary>
/// A <see cref="ConditionalDensity"/> at one value of the covariates: a mixture of kernels. A text or Boolean response is
/// given and returned as the position of its level in <see cref="ConditionalDensity.Levels"/>.
/// </summary>
public sealed class ConditionalDistribution
{
    private readonly KernelEstimate estimate;
    private readonly int[] sources;
    private readonly int count;

    // Both are padded to whole lanes.
    private readonly double[] weights;
    private readonly double[][] centers;

    private ConditionalDistribution(KernelEstimate estimate, int[] sources, double[] weights, Matrix means, int target)
    {
        (this.estimate, this.sources, this.weights, count) = (estimate, sources, weights, sources.Length);
        double[] Centers(int k) => Lanes.Padded([.. sources.Select(row => means[target, k] + estimate.Residuals[row, k])], 0);
        centers = [.. Enumerable.Range(0, means.Columns).Select(Centers)];
    }

    /// <summary>The names of the response's components.</summary>
    public IReadOnlyList<string> Responses => [.. estimate.Layout.Responses.Select(response => response.Name)];

    internal IReadOnlyList<Variable> ResponseVariables => estimate.Layout.Responses;

    /// <summary>The rows whose kernels are mixed, with weights that add up to 1.</summary>
    internal IEnumerable<(int Row, double Weight)> Neighbors => sources.Zip(weights);

    /// <summary>The density of a response; for a discrete one, its probability.</summary>
    /// <param name="y">One value for each component of the response.</param>
    public double Density(params ReadOnlySpan<double> y)
    {
        if (y.Length != centers.Length)
        {
            throw Refusal.Of($"The response has {centers.Length} components ({string.Join(", ", Responses)}), but {y.Length} values were given.");
        }

        var (kernel, factor, terms) = (estimate.Layout.Kernel, 1.0, new double[weights.Length]);
        for (var k = 0; k < y.Length; k++)
        {
            var bandwidth = estimate.Bandwidths.Response[k];
            if (double.IsNaN(y[k]))
            {
                return double.NaN;
            }

            if (bandwidth > 0)
            {
                kernel.AddLog(centers[k], y[k], bandwidth, terms);
                factor *= kernel.Peak / bandwidth;
            }

            for (var j = 0; bandwidth == 0 && j < count; j++)
            {
                terms[j] += centers[k][j] == y[k] ? 0 : double.NegativeInfinity;
            }
        }

        Lanes.ExpOrZero(terms, 0);
        return factor * Spans.Dot(terms, weights);
    }

    /// <summary>The probability that a component is at most <paramref name="y"/>.</summary>
    /// <param name="y">The value.</param>
    /// <param name="component">The component's position in <see cref="Responses"/>.</param>
    public double Cdf(double y, int component = 0)
    {
        var (values, bandwidth, sum) = (Centers(component), estimate.Bandwidths.Response[component], 0.0);
        for (var j = 0; j < count; j++)
        {
            sum += weights[j] * (bandwidth > 0 ? estimate.Layout.Kernel.Cdf((y - values[j]) / bandwidth) : values[j] <= y ? 1 : 0);
        }

        return double.IsNaN(y) ? y : Math.Min(1, sum);
    }

    /// <summary>The smallest value of a component whose <see cref="Cdf"/> reaches a probability.</summary>
    /// <param name="probability">Above 0 and below 1.</param>
    /// <param name="component">The component's position in <see cref="Responses"/>.</param>
    public double Quantile(double probability, int component = 0)
    {
        if (!(probability is > 0 and < 1))
        {
            throw Refusal.Of($"A quantile needs a probability above 0 and below 1, such as 0.5, but it is {probability}.");
        }

        double[] sorted = [.. Centers(component).Take(count).Where((_, j) => weights[j] > 0).Distinct().Order()];
        var (below, above) = (-1, sorted.Length - 1);
        var bandwidth = estimate.Bandwidths.Response[component];
        var margin = 40 * bandwidth;
        while (above - below > 1)
        {
            var middle = (below + above) / 2;
            (below, above) = Cdf(sorted[middle], component) >= probability - (bandwidth > 0 ? 0 : 1e-14) ? (below, middle) : (middle, above);
        }

        if (bandwidth == 0)
        {
            return sorted[above];
        }

        var (low, high) = (sorted[Math.Max(below, 0)] - margin, sorted[above] + margin);
        for (var middle = (low + high) / 2; middle > low && middle < high && high - low > 1e-12 * bandwidth; middle = (low + high) / 2)
        {
            (low, high) = Cdf(middle, component) >= probability ? (low, middle) : (middle, high);
        }

        return high;
    }

    /// <summary>The mean of a component.</summary>
    /// <param name="component">The component's position in <see cref="Responses"/>.</param>
    public double Mean(int component = 0) => Spans.Dot(Centers(component), weights);

    /// <summary>Random draws of a component. With one seed, the components' draws belong together, as draws of the whole response.</summary>
    /// <param name="count">The number of draws.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="component">The component's position in <see cref="Responses"/>.</param>
    public double[] Sample(int count, int seed = 1, int component = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        _ = Centers(component);
        var (rng, y, draws) = (new Rng(seed), new double[centers.Length], new double[count]);
        for (var i = 0; i < count; i++)
        {
            Draw(rng, y);
            draws[i] = y[component];
        }

        return draws;
    }

    /// <summary>The distribution at each target that the data reach. The targets' smoothers must be exact.</summary>
    internal static IEnumerable<(int Target, ConditionalDistribution Distribution)> At(
        KernelEstimate estimate, DensityTargets targets, CancellationToken cancellationToken)
    {
        var means = estimate.MeansAt(targets, cancellationToken);
        foreach (var cell in targets.Conditioning)
        {
            var smoother = cell.Smoother as ExactSmoother ?? new(cell.SourcePoints, cell.TargetPoints, 1, estimate.Layout.Kernel);
            double[]? scratch = null;
            for (var t = 0; t < cell.Targets.Length; t++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                var (target, weights) = (cell.Targets[t], smoother.Weights(t, ref scratch).ToArray());
                if (weights.Sum() > 0 && estimate.Layout.Centered.All(k => double.IsFinite(means[target, k])))
                {
                    yield return (target, new(estimate, cell.Sources, weights, means, target));
                }
            }
        }
    }

    internal void Draw(Rng rng, Span<double> y)
    {
        var donor = ExactSmoother.Pick(weights, rng);
        for (var k = 0; k < y.Length; k++)
        {
            y[k] = centers[k][donor] + estimate.Noise(k, rng);
        }
    }

    private double[] Centers(int component) => component >= 0 && component < centers.Length
        ? centers[component]
        : throw Refusal.Of($"There is no component {component}. They are numbered from 0: {string.Join(", ", Responses)}.");
}

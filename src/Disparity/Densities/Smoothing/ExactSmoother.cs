using System.Numerics.Tensors;

namespace Disparity;

/// <summary>Sums over every pair of source and target. The weights are kept if they are few, since a bootstrap reuses them.</summary>
internal sealed class ExactSmoother : Smoother
{
    private readonly Matrix targets;
    private readonly double[][] sources;
    private readonly double bandwidth;
    private readonly KernelShape kernel;
    private readonly int count, stride;
    private readonly double[]? kept;

    public ExactSmoother(Matrix sources, Matrix targets, double bandwidth, KernelShape kernel)
    {
        (this.targets, this.bandwidth, this.kernel, count, stride) = (targets, bandwidth, kernel, sources.Rows, Lanes.Pad(sources.Rows));
        this.sources = [.. sources.AllColumns.Select(column => Lanes.Padded(column, 0))];
        if ((long)stride * targets.Rows <= ExactUpTo * ExactUpTo)
        {
            kept = new double[stride * targets.Rows];
            for (var target = 0; target < targets.Rows; target++)
            {
                Compute(target, kept.AsSpan(target * stride, stride));
            }
        }
    }

    /// <summary>The sources' weights, which add up to 1, or to 0 if none reaches the target. Padded to whole lanes.</summary>
    public ReadOnlySpan<double> Weights(int target, ref double[]? scratch)
    {
        if (kept is not null)
        {
            return kept.AsSpan(target * stride, stride);
        }

        Compute(target, scratch ??= new double[stride]);
        return scratch;
    }

    /// <summary>The kernel density of the sources at a target, up to a constant factor.</summary>
    public double Density(int target) => Compute(target, new double[stride]);

    public override double[] Average(Bands values, CancellationToken cancellationToken)
    {
        var result = new double[targets.Rows * values.Channels];
        double[]? scratch = null;
        for (var target = 0; target < targets.Rows; target++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            values.Combine(Weights(target, ref scratch), result.AsSpan(target * values.Channels, values.Channels));
        }

        return result;
    }

    public override int Draw(int target, Rng rng)
    {
        double[]? scratch = null;
        return Pick(Weights(target, ref scratch)[..count], rng);
    }

    /// <summary>An index, chosen by weights that add up to 1.</summary>
    public static int Pick(ReadOnlySpan<double> weights, Rng rng)
    {
        var remaining = rng.NextDouble();
        for (var i = 0; i < weights.Length; i++)
        {
            if ((remaining -= weights[i]) < 0)
            {
                return i;
            }
        }

        return TensorPrimitives.IndexOfMax(weights);
    }

    private double Compute(int target, Span<double> weights)
    {
        weights.Clear();
        weights[count..].Fill(double.NegativeInfinity);
        for (var k = 0; k < sources.Length; k++)
        {
            kernel.AddLog(sources[k], targets[target, k], bandwidth, weights);
        }

        // Relative to the nearest source, so that the weights do not all underflow far from the data.
        var largest = Spans.Max(weights);
        var total = Lanes.ExpOrZero(weights, double.IsFinite(largest) ? largest : 0);
        Spans.Multiply(weights, total > 0 ? 1 / total : 0, weights);
        return total * Math.Exp(largest);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>
/// Weights for residuals that should be standard normal. A row's weight is the slope A′(δ) of the residual adjustment function,
/// where δ = f/φ − 1 compares the smoothed residuals with the equally smoothed model. It owns scratch space.
/// </summary>
internal sealed class PearsonWeights : IWeighting
{
    /// <summary>In scales: narrow enough to show a cluster at 3 scales, and wide enough for 20 rows.</summary>
    public const double KernelWidth = 0.35;

    /// <summary>Rows within this many scales keep their weight: an excess of them is noise or rounding, and can do little harm.</summary>
    public const double Core = 1.5;

    /// <summary>Rows beyond this many scales get no weight.</summary>
    public const double Reach = 8;

    // The grid is finer than the kernel, which ends at three widths.
    private const int NodesPerWidth = 3;
    private const int Taps = 3 * NodesPerWidth;
    private const int Chunk = 256;
    private static readonly double[] Kernel =
        Lanes.Padded([.. Enumerable.Range(-Taps, 2 * Taps + 1).Select(k => Math.Exp(-k * k / 18.0))], 0);

    private static readonly double[] UsualInverseDensities = InverseDensities(KernelWidth);

    private readonly DisparityMeasure disparity;
    private readonly double[]? frequencies;
    private readonly double step;
    private readonly int middle, sides;
    private readonly double[] counts, nodeWeights, inverseDensities;

    /// <param name="disparity">The disparity whose residual adjustment gives the weights.</param>
    /// <param name="frequencies">How often each row counts; once if null.</param>
    /// <param name="width">The kernel's width, in scales.</param>
    /// <param name="isFolded">Whether the residuals are distances, which should be the sizes of standard normal ones.</param>
    public PearsonWeights(DisparityMeasure disparity, double[]? frequencies, double width = KernelWidth, bool isFolded = false)
    {
        this.disparity = disparity;
        this.frequencies = frequencies;
        sides = isFolded ? 2 : 1;
        step = width / NodesPerWidth;
        middle = MiddleNode(width);
        inverseDensities = width == KernelWidth ? UsualInverseDensities : InverseDensities(width);
        counts = new double[inverseDensities.Length + Lanes.Width];
        nodeWeights = new double[inverseDensities.Length];
    }

    /// <summary>At the model δ tends to 0, and every weight to 1.</summary>
    public double NormalVariance => 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public void Compute(ReadOnlySpan<double> residuals, double scale, Span<double> weights)
    {
        Array.Clear(counts);
        Array.Fill(nodeWeights, -1);
        weights = weights[..residuals.Length];
        Locate(residuals, 1 / (scale * step), weights);
        var bins = counts;
        for (var i = 0; i < weights.Length; i++)
        {
            var node = double.ConvertToIntegerNative<int>(weights[i]);
            var frequency = frequencies?[i] ?? 1;
            var upper = frequency * (weights[i] - node);
            bins[node] += frequency - upper;
            bins[node + 1] += upper;
        }

        var total = sides * (frequencies is null ? residuals.Length : Spans.Sum(frequencies));
        Span<int> tails = stackalloc int[Math.Min(weights.Length, Chunk)];
        Span<double> positions = stackalloc double[tails.Length];
        for (var first = 0; first < weights.Length; first += Chunk)
        {
            var chunk = weights.Slice(first, Math.Min(Chunk, weights.Length - first));
            var count = Settle(chunk, tails, positions);
            for (var k = 0; k < count; k++)
            {
                var node = double.ConvertToIntegerNative<int>(positions[k]);
                var lower = NodeWeight(node, total);
                chunk[tails[k]] = lower + (positions[k] - node) * (NodeWeight(node + 1, total) - lower);
            }
        }
    }

    /// <summary>Writes each residual's position on the grid. One beyond reach goes to node 0, which no kernel covers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Locate(ReadOnlySpan<double> residuals, double toNodes, Span<double> positions)
    {
        var reach = Reach / step;
        for (var i = 0; i < residuals.Length; i += Lanes.Width)
        {
            var position = Lanes.At(residuals, i) * toNodes;
            var isWithin = Vector.LessThan(Vector.Abs(position), new(reach));
            Lanes.Put(
                Vector.ConditionalSelect(isWithin, position + new Vector<double>(middle), Vector<double>.Zero), positions, i);
        }
    }

    /// <summary>
    /// Turns positions into weights of 1, or 0 beyond reach, and lists those between the core and the reach. It has no
    /// branches, since which rows those are cannot be foreseen.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Settle(Span<double> chunk, Span<int> tails, Span<double> positions)
    {
        double core = Core / step, center = middle;
        var count = 0;
        for (var i = 0; i < chunk.Length; i++)
        {
            var position = chunk[i];
            tails[count] = i;
            positions[count] = position;
            chunk[i] = double.MinNative(position, 1);
            count += (Math.Abs(position - center) > core ? 1 : 0) & (position > 0 ? 1 : 0);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double NodeWeight(int node, double total) => nodeWeights[node] >= 0 ? nodeWeights[node] : nodeWeights[node] = Evaluate(node, total);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Evaluate(int node, double total)
    {
        var delta = Spans.Dot(Kernel, counts.AsSpan(node - Taps, Kernel.Length)) * inverseDensities[node] / total - 1;

        // The excess counts in full from one scale beyond the core, so that weights change smoothly.
        delta *= Math.Clamp(Math.Abs((node - middle) * step) - Core, 0, 1);
        return delta <= 0 ? 1 : Math.Clamp(disparity.AdjustmentSlope(delta), 0, 1);
    }

    private static int MiddleNode(double width) => (int)(Reach / (width / NodesPerWidth)) + Taps + 2;

    /// <summary>At each node, one over the kernel sum that a standard normal residual is expected to give.</summary>
    private static double[] InverseDensities(double width)
    {
        var middle = MiddleNode(width);
        var variance = 1 + width * width;
        var inverses = new double[2 * middle + 1];
        for (var node = 0; node < inverses.Length; node++)
        {
            var z = (node - middle) * width / NodesPerWidth;
            inverses[node] = Math.Sqrt(variance) * Math.Exp(z * z / (2 * variance)) / width;
        }

        return inverses;
    }
}

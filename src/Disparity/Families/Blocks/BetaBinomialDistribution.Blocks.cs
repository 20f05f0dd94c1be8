using System.Numerics;
using System.Runtime.CompilerServices;

namespace Disparity;

internal sealed partial class BetaBinomialDistribution
{
    // Up to this many trials, no count's probability can leave the range of a double.
    private const int FewTrials = 20;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void NormalScores(SiteBlock block, double[] scores)
    {
        if (MostTrials(block) is not { } most)
        {
            base.NormalScores(block, scores);
            return;
        }

        // The log of twice the smaller mid-probability, with the sign that its score will have.
        var results = block.Vectors(scores);
        var y = block.Vectors(block.Response.Column(0));
        var trials = block.Vectors(block.Trials);
        var shapes = new Shapes(block);
        for (var i = 0; i < results.Length; i++)
        {
            var (below, at, above) = Masses(shapes.At(i), y[i], trials[i], most);
            results[i] = Vector.CopySign(Lanes.Log(2 * Vector.MinNative(below, above) + at), below - above);
        }

        foreach (ref var score in scores.AsSpan(0, block.Count))
        {
            score = Math.CopySign(Saddlepoint.AtEdge(-Math.Abs(score)), score);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void LogDensities(SiteBlock block, double[] logs)
    {
        if (MostTrials(block) is not { } most)
        {
            base.LogDensities(block, logs);
            return;
        }

        var results = block.Vectors(logs);
        var y = block.Vectors(block.Response.Column(0));
        var trials = block.Vectors(block.Trials);
        var shapes = new Shapes(block);
        for (var i = 0; i < results.Length; i++)
        {
            results[i] = Lanes.Log(Masses(shapes.At(i), y[i], trials[i], most).At);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Differentiate(SiteBlock block, Curvature curvature)
    {
        if (curvature != Curvature.Observed || MostTrials(block) is not { } most)
        {
            base.Differentiate(block, curvature);
            return;
        }

        var y = block.Vectors(block.Response.Column(0));
        var trials = block.Vectors(block.Trials);
        var byMean = block.Vectors(block.Scores.Column(0));
        var byScale = block.Vectors(block.Scores.Column(1));
        var meanMean = block.Vectors(block.Information.Column(0));
        var meanScale = block.Vectors(block.Information.Column(1));
        var scaleScale = block.Vectors(block.Information.Column(2));
        var shapes = new Shapes(block);
        Vector<double> all = default, allTwice = default;
        var isShared = shapes.HasOneSize && Lanes.IsConstant(block.Trials.AsSpan(0, block.Count));
        for (var i = 0; i < y.Length; i++)
        {
            var (p, r) = shapes.At(i);
            var q = Vector<double>.One - p;
            var (up, upTwice) = Steps(r * p, y[i], most);
            var (down, downTwice) = Steps(r * q, trials[i] - y[i], most);
            if (i == 0 || !isShared)
            {
                (all, allTwice) = Steps(r, trials[i], most);
            }

            var bySize = p * up + q * down - all;
            var bySizeTwice = p * p * upTwice + q * q * downTwice - allTwice;
            var slope = r * p * q;
            byMean[i] = (up - down) * slope;
            byScale[i] = -2 * r * bySize;
            meanMean[i] = -slope * ((upTwice + downTwice) * slope + (up - down) * (q - p));
            meanScale[i] = 2 * slope * (up - down + r * (p * upTwice - q * downTwice));
            scaleScale[i] = -4 * r * (bySize + r * bySizeTwice);
        }
    }

    /// <summary>The rises of the digamma and trigamma functions over some whole steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<double> Once, Vector<double> Twice) Steps(Vector<double> start, Vector<double> count, int most)
    {
        Vector<double> once = default, twice = default, k = default;
        for (var step = 0; step < most; step++, k += Vector<double>.One)
        {
            var inverse = Vector.ConditionalSelect(Vector.LessThan(k, count), Vector<double>.One / (start + k), Vector<double>.Zero);
            once += inverse;
            twice -= inverse * inverse;
        }

        return (once, twice);
    }

    /// <summary>The probabilities of fewer successes than were seen, as many, and more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<double> Below, Vector<double> At, Vector<double> Above) Masses(
        (Vector<double> P, Vector<double> R) shape, Vector<double> y, Vector<double> trials, int most)
    {
        var (p, r) = shape;
        var one = Vector<double>.One;
        var a = r * p;
        var b = r * (one - p);

        // Each mass is found from the last, as a multiple of that of no successes.
        var mass = one;
        Vector<double> below = default, at = default, above = default, k = default;
        for (var step = 0; step <= most; step++, k += one)
        {
            below += Vector.ConditionalSelect(Vector.LessThan(k, y), mass, Vector<double>.Zero);
            at += Vector.ConditionalSelect(Vector.Equals(k, y), mass, Vector<double>.Zero);
            above += Vector.ConditionalSelect(Vector.GreaterThan(k, y), mass, Vector<double>.Zero);
            var left = trials - k;
            var ratio = left * (a + k) / ((k + one) * (b + (left - one)));
            mass = Vector.ConditionalSelect(Vector.LessThan(k, trials), mass * ratio, Vector<double>.Zero);
        }

        var inverse = one / (below + at + above);
        return (below * inverse, at * inverse, above * inverse);
    }

    /// <summary>The most trials of any row; null if the block needs the general code.</summary>
    private int? MostTrials(SiteBlock block) =>
        Link == LinkFunction.Logit && Spans.Max(block.Trials.AsSpan(0, block.Count)) is <= FewTrials and var most
            ? (int)most
            : null;

    /// <summary>The probability and the size of a block's rows.</summary>
    private readonly ref struct Shapes
    {
        // Sizes are held within this log, where the masses of a few trials stay within the range of a double.
        private const double LargestLogSize = 30;

        private readonly Span<Vector<double>> logOdds, logScales;
        private readonly Vector<double> firstSize;

        public Shapes(SiteBlock block)
        {
            logOdds = block.Vectors(block.Eta.Column(0));
            logScales = block.Vectors(block.Eta.Column(1));
            HasOneSize = Lanes.IsConstant(block.Eta.Column(1).AsSpan(0, block.Count));
            firstSize = SizeOf(new(block.Eta[0, 1]));
        }

        public bool HasOneSize { get; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (Vector<double> P, Vector<double> R) At(int vector)
        {
            var p = Vector<double>.One / (Vector<double>.One + Lanes.Exp(-logOdds[vector]));
            var size = HasOneSize ? firstSize : SizeOf(logScales[vector]);
            return (Vector.ClampNative(p, new(Clearance), new(1 - Clearance)), size);
        }

        private static Vector<double> SizeOf(Vector<double> logScale) =>
            Vector.Exp(Vector.ClampNative(-2 * logScale, new(-LargestLogSize), new(LargestLogSize)));
    }
}

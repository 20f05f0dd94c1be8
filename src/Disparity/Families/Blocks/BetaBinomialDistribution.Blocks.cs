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
        for (var i = 0; i < results.Length; i++)
        {
            var (below, at, above) = Masses(block, i, most);
            results[i] = Vector.CopySign(Vector.Log(2 * Vector.MinNative(below, above) + at), below - above);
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
        for (var i = 0; i < results.Length; i++)
        {
            results[i] = Vector.Log(Masses(block, i, most).At);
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
        for (var i = 0; i < y.Length; i++)
        {
            var (p, r) = ShapeAt(block, i);
            var q = Vector<double>.One - p;
            var (up, upTwice) = Steps(r * p, y[i], most);
            var (down, downTwice) = Steps(r * q, trials[i] - y[i], most);
            var (all, allTwice) = Steps(r, trials[i], most);
            var bySize = p * up + q * down - all;
            var bySizeTwice = p * p * upTwice + q * q * downTwice - allTwice;
            var slope = r * p * q;
            block.Vectors(block.Scores.Column(0))[i] = (up - down) * slope;
            block.Vectors(block.Scores.Column(1))[i] = -2 * r * bySize;
            block.Vectors(block.Information.Column(0))[i] = -slope * ((upTwice + downTwice) * slope + (up - down) * (q - p));
            block.Vectors(block.Information.Column(1))[i] = 2 * slope * (up - down + r * (p * upTwice - q * downTwice));
            block.Vectors(block.Information.Column(2))[i] = -4 * r * (bySize + r * bySizeTwice);
        }
    }

    /// <summary>The probability and the size of one vector of rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<double> P, Vector<double> R) ShapeAt(SiteBlock block, int vector)
    {
        var p = Vector<double>.One / (Vector<double>.One + Lanes.Exp(-block.Vectors(block.Eta.Column(0))[vector]));
        var logSize = Vector.ClampNative(-2 * block.Vectors(block.Eta.Column(1))[vector], new(-30.0), new(30.0));
        return (Vector.ClampNative(p, new(Clearance), new(1 - Clearance)), Vector.Exp(logSize));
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Vector<double> Below, Vector<double> At, Vector<double> Above) Masses(SiteBlock block, int vector, int most)
    {
        var y = block.Vectors(block.Response.Column(0))[vector];
        var trials = block.Vectors(block.Trials)[vector];
        var (p, r) = ShapeAt(block, vector);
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
}

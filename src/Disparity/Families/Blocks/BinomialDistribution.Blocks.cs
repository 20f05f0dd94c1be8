using System.Numerics;
using System.Runtime.CompilerServices;

namespace Disparity;

internal sealed partial class BinomialDistribution
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void NormalScores(SiteBlock block, double[] scores)
    {
        if (!isLogit)
        {
            base.NormalScores(block, scores);
            return;
        }

        var y = block.Vectors(block.Response.Column(0));
        var trials = block.Vectors(block.Trials);
        var eta = block.Vectors(block.Eta.Column(0));
        var results = block.Vectors(scores);
        for (var i = 0; i < y.Length; i++)
        {
            var failures = trials[i] - y[i];
            var (kernel, p, q) = Kernel(eta[i], y[i], failures);
            var isEdge = Vector.Equals(y[i] * failures, Vector<double>.Zero);
            results[i] = kernel;
            if (!Vector.AllWhereAllBitsSet(isEdge))
            {
                var up = Vector.ConditionalSelect(isEdge, Vector<double>.One, y[i]);
                var down = Vector.ConditionalSelect(isEdge, Vector<double>.One, failures);
                var halfDeviance = up * Lanes.Log(up / (trials[i] * p)) + down * Lanes.Log(down / (trials[i] * q));
                var score = Saddlepoint.OnLattice(halfDeviance, up * q, down * p, up * down / trials[i]);
                results[i] = Vector.ConditionalSelect(isEdge, kernel, score);
            }
        }

        double[] successes = block.Response.Column(0), totals = block.Trials;
        for (var row = 0; row < block.Count; row++)
        {
            var count = successes[row];
            if (count * (totals[row] - count) == 0)
            {
                scores[row] = (1 - 2 * double.MinNative(count, 1)) * Saddlepoint.AtEdge(scores[row]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void LogDensities(SiteBlock block, double[] logs)
    {
        if (!isLogit)
        {
            base.LogDensities(block, logs);
            return;
        }

        var y = block.Vectors(block.Response.Column(0));
        var trials = block.Vectors(block.Trials);
        var eta = block.Vectors(block.Eta.Column(0));
        var results = block.Vectors(logs);
        for (var i = 0; i < y.Length; i++)
        {
            results[i] = Kernel(eta[i], y[i], trials[i] - y[i]).Log;
        }

        double[] successes = block.Response.Column(0), totals = block.Trials;
        for (var row = 0; row < block.Count; row++)
        {
            if (totals[row] > 1)
            {
                logs[row] += Special.LogFactorial(totals[row]) - Special.LogFactorial(successes[row])
                    - Special.LogFactorial(totals[row] - successes[row]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Differentiate(SiteBlock block, Curvature curvature)
    {
        if (!isLogit)
        {
            base.Differentiate(block, curvature);
            return;
        }

        var y = block.Vectors(block.Response.Column(0));
        var trials = block.Vectors(block.Trials);
        var eta = block.Vectors(block.Eta.Column(0));
        var scores = block.Vectors(block.Scores.Column(0));
        var information = block.Vectors(block.Information.Column(0));
        for (var i = 0; i < y.Length; i++)
        {
            var (p, q) = Probabilities(eta[i], Lanes.Exp(-Vector.Abs(eta[i])));
            scores[i] = y[i] * q - (trials[i] - y[i]) * p;
            information[i] = trials[i] * p * q;
        }
    }

    /// <summary>Those of a success and a failure, each without cancellation, given the smaller one's odds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<double> P, Vector<double> Q) Probabilities(Vector<double> eta, Vector<double> odds)
    {
        var larger = Vector<double>.One / (Vector<double>.One + odds);
        var isLikely = Vector.GreaterThan(eta, Vector<double>.Zero);
        return (Vector.ConditionalSelect(isLikely, larger, odds * larger), Vector.ConditionalSelect(isLikely, odds * larger, larger));
    }

    /// <summary>The log probability of one sequence of so many successes and failures, and the probability of each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<double> Log, Vector<double> P, Vector<double> Q) Kernel(
        Vector<double> eta, Vector<double> successes, Vector<double> failures)
    {
        var odds = Lanes.Exp(-Vector.Abs(eta));
        var (p, q) = Probabilities(eta, odds);
        var unlikely = Vector.ConditionalSelect(Vector.GreaterThan(eta, Vector<double>.Zero), failures, successes);
        var log = Lanes.LogRatio(Vector<double>.One + odds, Vector<double>.One, odds);
        return (-(successes + failures) * log - unlikely * Vector.Abs(eta), p, q);
    }
}

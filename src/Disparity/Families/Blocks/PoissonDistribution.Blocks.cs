using System.Numerics;
using System.Runtime.CompilerServices;

namespace Disparity;

internal sealed partial class PoissonDistribution
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void NormalScores(SiteBlock block, double[] scores)
    {
        var y = block.Vectors(block.Response.Column(0));
        var eta = block.Vectors(block.Eta.Column(0));
        var results = block.Vectors(scores);
        for (var i = 0; i < y.Length; i++)
        {
            var mean = Lanes.Exp(eta[i]);
            var isZero = Vector.Equals(y[i], Vector<double>.Zero);
            var count = Vector.ConditionalSelect(isZero, mean, y[i]);
            var score = Saddlepoint.OnLattice(count * Lanes.Log(count / mean) - (count - mean), count, mean, count);
            results[i] = Vector.ConditionalSelect(isZero, -mean, score);
        }

        var counts = block.Response.Column(0);
        for (var row = 0; row < block.Count; row++)
        {
            if (counts[row] == 0)
            {
                scores[row] = Saddlepoint.AtEdge(scores[row]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void LogDensities(SiteBlock block, double[] logs)
    {
        var y = block.Vectors(block.Response.Column(0));
        var eta = block.Vectors(block.Eta.Column(0));
        var results = block.Vectors(logs);
        for (var i = 0; i < y.Length; i++)
        {
            results[i] = y[i] * eta[i] - Lanes.Exp(eta[i]);
        }

        var counts = block.Response.Column(0);
        for (var row = 0; row < block.Count; row++)
        {
            logs[row] -= Special.LogFactorial(counts[row]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Differentiate(SiteBlock block, Curvature curvature)
    {
        var y = block.Vectors(block.Response.Column(0));
        var eta = block.Vectors(block.Eta.Column(0));
        var scores = block.Vectors(block.Scores.Column(0));
        var means = block.Vectors(block.Information.Column(0));
        for (var i = 0; i < y.Length; i++)
        {
            means[i] = Lanes.Exp(eta[i]);
            scores[i] = y[i] - means[i];
        }
    }
}

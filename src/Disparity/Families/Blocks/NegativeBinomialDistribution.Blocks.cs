using System.Numerics;
using System.Runtime.CompilerServices;

namespace Disparity;

internal sealed partial class NegativeBinomialDistribution
{
    // Counts below this have their sums over the size looked up, where every row has the same size.
    private const int TabledCounts = 128;

    // From this many rows on, the scale's information is interpolated, between log means this far apart.
    private const int TabledRows = 256;
    private const double LogMeanStep = 1.0 / 16;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void NormalScores(SiteBlock block, double[] scores)
    {
        if (SharedSize(block) is not { } size)
        {
            base.NormalScores(block, scores);
            return;
        }

        var r = new Vector<double>(size);
        var y = block.Vectors(block.Response.Column(0));
        var eta = block.Vectors(block.Eta.Column(0));
        var results = block.Vectors(scores);
        for (var i = 0; i < y.Length; i++)
        {
            var mean = Lanes.Exp(eta[i]);
            var isZero = Vector.Equals(y[i], Vector<double>.Zero);
            var count = Vector.ConditionalSelect(isZero, mean, y[i]);
            var shrinkage = (y[i] + r) * Lanes.LogRatio(y[i] + r, mean + r, y[i] - mean);
            var halfDeviance = count * Lanes.Log(count / mean) - shrinkage;
            var score = Saddlepoint.OnLattice(halfDeviance, count * (mean + r), mean * (count + r), count + count * count / r);
            results[i] = Vector.ConditionalSelect(isZero, shrinkage, score);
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
        if (SharedSize(block) is not { } size)
        {
            base.LogDensities(block, logs);
            return;
        }

        ByCount(block, logs, count => Special.LogRisingRatio(size, count) - Special.LogFactorial(count));
        var r = new Vector<double>(size);
        var y = block.Vectors(block.Response.Column(0));
        var eta = block.Vectors(block.Eta.Column(0));
        var results = block.Vectors(logs);
        for (var i = 0; i < y.Length; i++)
        {
            var mean = Lanes.Exp(eta[i]);

            // Where the mean is held its log must not be, or the likelihood would rise without end.
            var logRatio = Lanes.LogRatio(mean + r, r, mean) + Vector.MaxNative(eta[i] - new Vector<double>(Lanes.LargestExponent), default);
            results[i] += y[i] * eta[i] - (r + y[i]) * logRatio;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Differentiate(SiteBlock block, Curvature curvature)
    {
        var isExpected = curvature != Curvature.Observed;
        if (SharedSize(block) is not { } size || (isExpected && block.Count < TabledRows))
        {
            base.Differentiate(block, curvature);
            return;
        }

        if (curvature != Curvature.InformationOnly)
        {
            FillObserved(block, size);
        }

        if (isExpected)
        {
            FillExpected(block, size);
        }
    }

    /// <summary>The scale's information is a long sum, which at one size changes only slowly with the mean.</summary>
    private void FillExpected(SiteBlock block, double size)
    {
        var logScale = block.Eta[0, 1];
        var ofScale = new TabledFunction(eta => ScaleInformation(new([eta, logScale], 1), Math.Exp(eta), size), LogMeanStep);
        for (var row = 0; row < block.Count; row++)
        {
            if (block.Weights[row] != 0)
            {
                var mean = Math.Exp(block.Eta[row, 0]);
                block.Information[row, 0] = mean * size / (size + mean);
                block.Information[row, 1] = 0;
                block.Information[row, 2] = ofScale.At(block.Eta[row, 0]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillObserved(SiteBlock block, double size)
    {
        ByCount(block, block.Scores.Column(1), count => Special.DigammaStep(size, count));
        ByCount(block, block.Information.Column(2), count => Special.TrigammaStep(size, count));
        var r = new Vector<double>(size);
        var y = block.Vectors(block.Response.Column(0));
        var eta = block.Vectors(block.Eta.Column(0));
        var byMean = block.Vectors(block.Scores.Column(0));
        var byScale = block.Vectors(block.Scores.Column(1));
        var meanMean = block.Vectors(block.Information.Column(0));
        var meanScale = block.Vectors(block.Information.Column(1));
        var scaleScale = block.Vectors(block.Information.Column(2));
        for (var i = 0; i < y.Length; i++)
        {
            var mean = Lanes.Exp(eta[i]);
            var inverse = Vector<double>.One / (r + mean);
            var information = mean * inverse * r;
            var excess = (y[i] - mean) * inverse;
            var bySize = byScale[i] - Lanes.LogRatio(mean + r, r, mean) - excess;
            var bySizeTwice = scaleScale[i] + mean * inverse / r + excess * inverse;
            byMean[i] = r * excess;
            byScale[i] = -2 * r * bySize;
            meanMean[i] = information * (y[i] + r) * inverse;
            meanScale[i] = 2 * information * excess;
            scaleScale[i] = -4 * r * (bySize + r * bySizeTwice);
        }
    }

    private static double? SharedSize(SiteBlock block)
    {
        var logScales = block.Eta.Column(1).AsSpan(0, block.Count);
        return Lanes.IsConstant(logScales) && Math.Abs(logScales[0]) < 100 ? Size(block.SiteAt(0)) : null;
    }

    /// <summary>Overwrites a column with a function of each row's count, computed once for each small count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ByCount(SiteBlock block, double[] results, Func<double, double> function)
    {
        Span<double> known = stackalloc double[TabledCounts];
        known.Fill(double.NaN);
        var counts = block.Response.Column(0);
        for (var row = 0; row < block.Count; row++)
        {
            var count = counts[row];
            var index = count is >= 0 and < TabledCounts ? (int)count : -1;
            results[row] = index != count || index < 0 ? function(count)
                : double.IsNaN(known[index]) ? known[index] = function(count)
                : known[index];
        }
    }
}

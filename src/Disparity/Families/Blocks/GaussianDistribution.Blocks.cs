using System.Numerics;
using System.Runtime.CompilerServices;

namespace Disparity;

internal sealed partial class GaussianDistribution
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Differentiate(SiteBlock block, Curvature curvature)
    {
        var y = block.Vectors(block.Response.Column(0));
        var means = block.Vectors(block.Eta.Column(0));
        var byMean = block.Vectors(block.Scores.Column(0));
        var byScale = block.Vectors(block.Scores.Column(1));
        var meanMean = block.Vectors(block.Information.Column(0));
        var meanScale = block.Vectors(block.Information.Column(1));
        var scaleScale = block.Vectors(block.Information.Column(2));
        var isObserved = curvature == Curvature.Observed;
        InverseScales(block, block.Scores.Column(0));
        for (var i = 0; i < y.Length; i++)
        {
            var inverse = byMean[i];
            var z = (y[i] - means[i]) * inverse;
            byMean[i] = z * inverse;
            byScale[i] = z * z - Vector<double>.One;
            meanMean[i] = inverse * inverse;
            meanScale[i] = isObserved ? z * inverse * 2 : Vector<double>.Zero;
            scaleScale[i] = isObserved ? z * z * 2 : new(2.0);
        }
    }

    /// <summary>Overwrites a column with the inverse of each row's σ, which is usually the same in all.</summary>
    private static void InverseScales(SiteBlock block, double[] inverses)
    {
        var logs = block.Eta.Column(1).AsSpan(0, block.Count);
        if (Lanes.IsConstant(logs))
        {
            inverses.AsSpan(0, logs.Length).Fill(Math.Exp(-logs[0]));
            return;
        }

        Spans.Negate(logs, inverses);
        Spans.Exp(inverses.AsSpan(0, logs.Length), inverses);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>How the weights follow the linear predictors, which the sandwich's bread must allow for.</summary>
internal static class WeightGradients
{
    // About the change in a normal score over which its derivative is taken.
    private const double Step = 0.01;

    /// <summary>A column for each predictor that the fit's model shares with its judge; null if no weight moves.</summary>
    public static Matrix? Of(WeightedSolution fit)
    {
        var judge = fit.Judge;
        if (judge.Distribution.Link != fit.Model.Distribution.Link
            || fit.Verdict.WeightSlopes?.Invoke() is not { } slopes || !slopes.AsSpan().ContainsAnyExcept(0))
        {
            return null;
        }

        // A row of a small level is judged by its residual over the root of the share that its levels leave free.
        for (var row = 0; fit.Model.Shares is { } shares && row < slopes.Length; row++)
        {
            slopes[row] /= Math.Sqrt(Math.Max(shares.Free[row], LevelShares.Nothing));
        }

        // Each block's slopes are read before its gradients are written, so they lend their memory to the first column.
        var others = fit.Model.Predictors.Skip(1).Select(_ => LongArrays.Unset<double>(judge.Rows));
        var gradients = new Matrix(judge.Rows, [slopes, .. others]);

        // Only the rows with both a weight and a slope have a gradient.
        for (var block = new RowBlock(judge); block.MoveNext(fit.JudgeTheta, fit.Verdict.Weights);)
        {
            var weights = block.Rows(block.Weights);
            Spans.Ceiling(weights, weights);
            Spans.Multiply(weights, block.Part(slopes), weights);
            if (judge.Distribution.IsLinearNormal)
            {
                FillLinear(block, judge.Distribution, gradients);
            }
            else
            {
                FillByDifferences(block, judge.Distribution, gradients);
            }
        }

        return gradients;
    }

    /// <summary>A standardized residual z falls by 1/σ with the mean, and by z with the log scale.</summary>
    private static void FillLinear(RowBlock block, ResponseDistribution distribution, Matrix gradients)
    {
        distribution.Differentiate(block, Curvature.Expected);
        var byMean = block.Rows(block.Information.Column(0));
        var byScale = block.Rows(block.Scores.Column(0));
        Spans.Sqrt(byMean, byMean);
        Spans.Divide(byScale, byMean, byScale);
        block.Weigh(block.Information.Column(0));
        block.Weigh(block.Scores.Column(0));
        Spans.Negate(byMean, block.Part(gradients.Column(0)));
        Spans.Negate(byScale, block.Part(gradients.Column(1)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillByDifferences(RowBlock block, ResponseDistribution distribution, Matrix gradients)
    {
        distribution.Differentiate(block, Curvature.Observed);
        distribution.NormalScores(block, block.Values);
        var here = block.Vectors(block.Values);
        for (var k = 0; k < gradients.Columns; k++)
        {
            // The derivatives' columns are reused: one for the steps and then the gradient, and one for the shifted scores.
            double[] own = block.Scores.Column(k), other = block.Information.Column(PredictorBlocks.Pair(k, k));
            var steps = block.Vectors(own);
            var shifted = block.Vectors(other);
            var eta = block.Vectors(block.Eta.Column(k));
            var slopes = block.Vectors(block.Weights);
            for (var i = 0; i < steps.Length; i++)
            {
                var step = new Vector<double>(Step) / Vector.SquareRoot(steps[i] * steps[i] + Vector.Abs(shifted[i]));
                var isUsed = Vector.AsVectorInt64(Vector.IsFinite(step)) & ~Vector.Equals(slopes[i], Vector<double>.Zero);
                steps[i] = Vector.ConditionalSelect(isUsed, step, Vector<double>.Zero);
                eta[i] += steps[i];
            }

            distribution.NormalScores(block, other);
            for (var i = 0; i < steps.Length; i++)
            {
                eta[i] -= steps[i];
                var change = (shifted[i] - here[i]) / steps[i];
                steps[i] = Vector.ConditionalSelect(Vector.IsFinite(change), slopes[i] * change, Vector<double>.Zero);
            }

            block.Rows(own).CopyTo(block.Part(gradients.Column(k)));
        }
    }
}

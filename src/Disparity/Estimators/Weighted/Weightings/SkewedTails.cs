using System.Numerics;
using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>
/// Student's t with its own scale on each side of the mode: the reading in which a long tail on one side is the shape of the
/// errors. It only judges a root. Weights from its own likelihood would fit the mode, far from the mean.
/// </summary>
internal static class SkewedTails
{
    // Enough for the log likelihood to within about 1, from a mode this many scales toward the short side.
    private const int Steps = 10;
    private const double FirstMode = 0.5;

    // The mode and the scales move by turns and hold each other back, so the mode takes this multiple of its step.
    private const double Overshoot = 1.8;

    // In squared scales. It keeps a side's scale from vanishing where the mode meets the last row.
    private const double LeastSquares = 0.01;

    /// <summary>The greatest log likelihood of some scores in scales, and the log of its upper scale over its lower one.</summary>
    public static (double LogLikelihood, double Lean) Fit(ReadOnlySpan<double> z, HeavyTails tails)
    {
        // The gentle weights put zero near the median, so the plain mean lies toward the long side.
        var mode = -Math.CopySign(FirstMode, Spans.Sum(z));
        double below = 1, above = 1;
        for (var step = 0; step < Steps; step++)
        {
            var (belowWeight, belowSum, belowSquares) = Side(z, mode, below, -1, tails.Freedom);
            var (aboveWeight, aboveSum, aboveSquares) = Side(z, mode, above, 1, tails.Freedom);
            var belowRoot = Math.Cbrt(belowSquares + LeastSquares);
            var aboveRoot = Math.Cbrt(aboveSquares + LeastSquares);
            var common = Math.Sqrt((belowRoot + aboveRoot) / z.Length);
            below = belowRoot * common;
            above = aboveRoot * common;
            mode += Overshoot * (aboveSum / (above * above) - belowSum / (below * below))
                / (aboveWeight / (above * above) + belowWeight / (below * below));
        }

        var standardized = new double[z.Length];
        for (var i = 0; i < z.Length; i++)
        {
            standardized[i] = (z[i] - mode) / (z[i] > mode ? above : below);
        }

        return (z.Length * Math.Log(2 / (below + above)) + tails.StandardLogLikelihood(standardized), Math.Log(above / below));
    }

    /// <summary>The sums of the t weights, and of the weighted distances and their squares, on one side of the mode.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Weight, double Sum, double Squares) Side(
        ReadOnlySpan<double> z, double mode, double scale, int sign, double freedom)
    {
        var precision = 1 / (scale * scale);
        Vector<double> totals = default, sums = default, allSquares = default;
        for (var i = 0; i < z.Length; i += Lanes.Width)
        {
            var distance = Vector.MaxNative(sign * (Lanes.At(z, i, mode) - new Vector<double>(mode)), Vector<double>.Zero);
            var weight = new Vector<double>(freedom + 1) / (new Vector<double>(freedom) + distance * distance * precision);
            totals += Vector.ConditionalSelect(Vector.GreaterThan(distance, Vector<double>.Zero), weight, Vector<double>.Zero);
            sums += weight * distance;
            allSquares += weight * distance * distance;
        }

        return (Vector.Sum(totals), Vector.Sum(sums), Vector.Sum(allSquares));
    }
}

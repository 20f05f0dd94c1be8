using System.Numerics.Tensors;

namespace Disparity;

/// <summary>
/// Student's t with its own scale on each side of the mode: the reading in which a long tail on one side is the shape of the
/// errors. It only judges the root with <see cref="HeavyTails"/>, whose gentle weights it leaves as they are.
/// </summary>
internal static class SkewedTails
{
    // Between the t of the heavy tails and the normal, since the long side already has the larger scale.
    private const double Freedom = 6;
    private const double LogConstant = -0.96041825575105;

    // Enough for the log likelihood to within about 1, from a mode this many scales toward the short side.
    private const int Steps = 10;
    private const double FirstMode = 0.5;

    /// <summary>The greatest log likelihood of the scores, in units of <paramref name="unit"/>, whose weight is not zero.</summary>
    public static double LogLikelihood(double[] scores, double[] weights, double unit)
    {
        var z = new double[scores.Length];
        var count = 0;
        var lean = 0.0;
        for (var row = 0; row < scores.Length; row++)
        {
            if (weights[row] > 0)
            {
                z[count] = scores[row] / unit;
                lean += z[count++];
            }
        }

        // The gentle weights put zero near the median, so the plain mean lies toward the long side.
        var mode = -Math.CopySign(FirstMode, lean);
        double below = 1, above = 1;
        for (var step = 0; step < Steps; step++)
        {
            var (belowWeight, belowSum, belowSquares) = Side(z.AsSpan(0, count), mode, below, -1);
            var (aboveWeight, aboveSum, aboveSquares) = Side(z.AsSpan(0, count), mode, above, 1);

            // One row's worth on each side keeps a scale from vanishing where the mode meets the last row.
            var belowRoot = Math.Cbrt(belowSquares + 0.01);
            var aboveRoot = Math.Cbrt(aboveSquares + 0.01);
            var common = Math.Sqrt((belowRoot + aboveRoot) / count);
            below = belowRoot * common;
            above = aboveRoot * common;
            mode += (aboveSum / (above * above) - belowSum / (below * below))
                / (aboveWeight / (above * above) + belowWeight / (below * below));
        }

        foreach (ref var value in z.AsSpan(0, count))
        {
            var standardized = (value - mode) / (value > mode ? above : below);
            value = 1 + standardized * standardized / Freedom;
        }

        TensorPrimitives.Log<double>(z.AsSpan(0, count), z);
        var kernel = TensorPrimitives.Sum<double>(z.AsSpan(0, count));
        return count * (LogConstant + Math.Log(2 / (below + above))) - (Freedom + 1) / 2 * kernel;
    }

    /// <summary>The sums of the t weights, and of the weighted distances and their squares, on one side of the mode.</summary>
    private static (double Weight, double Sum, double Squares) Side(ReadOnlySpan<double> z, double mode, double scale, int sign)
    {
        double total = 0, sum = 0, squares = 0;
        var precision = 1 / (scale * scale);
        foreach (var value in z)
        {
            var distance = double.MaxNative(sign * (value - mode), 0);
            var weight = (Freedom + 1) / (Freedom + distance * distance * precision);
            total += distance > 0 ? weight : 0;
            sum += weight * distance;
            squares += weight * distance * distance;
        }

        return (total, sum, squares);
    }
}

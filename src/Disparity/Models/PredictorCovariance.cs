using System.Numerics.Tensors;

namespace Disparity;

/// <summary>The covariance of the linear predictors at each of a model's rows, given that of θ.</summary>
internal sealed class PredictorCovariance
{
    // Few enough rows that a block of every column stays in the cache.
    private const int Block = 2048;

    private readonly double[][][] lowerTriangle;

    public PredictorCovariance(Model model, Matrix covariance)
    {
        lowerTriangle = [.. model.Predictors.Select(
            (left, k) => model.Predictors.Take(k + 1).Select(right => Between(left, right, covariance)).ToArray())];
        if (model.LevelVariances is { Length: > 0 } levels)
        {
            var means = Between(0, 0);
            var intercept = model.Mean.Z[0, 0];
            TensorPrimitives.Subtract(means, intercept * intercept * covariance[0, 0], means);
            TensorPrimitives.Add<double>(means, levels, means);
        }
    }

    public double this[int row, int k, int l] => Between(k, l)[row];

    /// <summary>The covariance of two predictors at every row.</summary>
    public double[] Between(int k, int l) => lowerTriangle[Math.Max(k, l)][Math.Min(k, l)];

    private static double[] Between(Predictor left, Predictor right, Matrix covariance)
    {
        var result = new double[left.Z.Rows];
        Span<double> scratch = stackalloc double[Block];
        for (var start = 0; start < result.Length; start += Block)
        {
            var length = Math.Min(Block, result.Length - start);
            Span<double> sum = result.AsSpan(start, length), product = scratch[..length];
            for (var i = 0; i < left.Count; i++)
            {
                product.Clear();
                for (var j = 0; j < right.Count; j++)
                {
                    TensorPrimitives.MultiplyAdd(
                        right.Z.Column(j).AsSpan(start, length), covariance[right.First + j, left.First + i], product, product);
                }

                TensorPrimitives.MultiplyAdd(left.Z.Column(i).AsSpan(start, length), product, sum, sum);
            }
        }

        return result;
    }
}

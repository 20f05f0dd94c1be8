using System.Numerics.Tensors;

namespace Disparity;

/// <summary>Carries sums over rows from the linear predictors to θ.</summary>
internal static class PredictorBlocks
{
    /// <summary>Where the entry for predictors k and l stands among those of a row's lower triangle.</summary>
    public static int Pair(int k, int l) => k >= l ? k * (k + 1) / 2 + l : l * (l + 1) / 2 + k;

    /// <summary>Overwrites Σ Zᵢ′ Mᵢ Zᵢ (row by row), given a column for each <see cref="Pair"/> of the symmetric Mᵢ.</summary>
    public static void Sum(Model model, Matrix pairs, double[] scratch, Span<double> result)
    {
        for (var k = 0; k < model.Predictors.Count; k++)
        {
            for (var l = 0; l <= k; l++)
            {
                FillBlock(model.Predictors[k], model.Predictors[l], pairs.Column(Pair(k, l)), scratch, result, model.Dimension);
            }
        }
    }

    private static void FillBlock(
        Predictor left, Predictor right, double[] entries, double[] scratch, Span<double> result, int size)
    {
        for (var i = 0; i < left.Count; i++)
        {
            TensorPrimitives.Multiply<double>(left.Z.Column(i), entries, scratch);
            for (var j = 0; j < right.Count && right.First + j <= left.First + i; j++)
            {
                var row = left.First + i;
                var column = right.First + j;
                result[row * size + column] = result[column * size + row] = TensorPrimitives.Dot<double>(scratch, right.Z.Column(j));
            }
        }
    }
}

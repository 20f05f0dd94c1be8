namespace Disparity;

/// <summary>Carries sums over rows from the linear predictors to θ.</summary>
internal static class PredictorBlocks
{
    /// <summary>Where the entry for predictors k and l stands among those of a row's lower triangle.</summary>
    public static int Pair(int k, int l) => k >= l ? k * (k + 1) / 2 + l : l * (l + 1) / 2 + k;

    /// <summary>Overwrites Σ Zᵢ′ Mᵢ Zᵢ (row by row), given a column for each <see cref="Pair"/> of the symmetric Mᵢ.</summary>
    public static void Sum(Model model, Matrix pairs, Span<double> result)
    {
        result.Clear();
        Add(model, 0, model.Rows, pairs, result);
        Mirror(result, model.Dimension);
    }

    /// <summary>Adds the lower triangle of that sum over a run of rows, at which the columns start.</summary>
    public static void Add(Model model, int first, int count, Matrix pairs, Span<double> result)
    {
        var size = model.Dimension;
        for (var k = 0; k < model.Predictors.Count; k++)
        {
            var left = model.Predictors[k];
            for (var l = 0; l <= k; l++)
            {
                var right = model.Predictors[l];
                var entries = pairs.Column(Pair(k, l)).AsSpan(0, count);
                RowKernels.AddProducts(left.Z, right.Z, first, entries, result[(left.First * size + right.First)..], size, k == l);
            }
        }
    }

    /// <summary>Copies the lower triangle of a matrix to its upper one.</summary>
    public static void Mirror(Span<double> matrix, int size)
    {
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < i; j++)
            {
                matrix[j * size + i] = matrix[i * size + j];
            }
        }
    }
}

namespace Disparity;

/// <summary>A weighted sum of a predictor's basis, in the design's own columns, where zeros cost nothing.</summary>
internal sealed class LinearForm
{
    private readonly double constant;
    private readonly double[] byColumn;
    private readonly (int Factor, double[] Values)[] byLevel;

    /// <param name="basis">The basis.</param>
    /// <param name="weights">One for each of its columns.</param>
    /// <param name="factors">The absorbed factors, whose levels' means are taken out of the basis.</param>
    /// <param name="effects">What each level of each of those adds to the sum.</param>
    public LinearForm(
        BasisState basis, double[] weights, IEnumerable<FactorEffects> factors, IEnumerable<double[]> effects)
    {
        byColumn = new double[basis.Centers.Length];
        foreach (var (k, combination) in basis.Combinations.Index())
        {
            for (var l = 0; l <= k; l++)
            {
                byColumn[basis.Kept[l]] += weights[k] * combination[l];
            }
        }

        constant = -Spans.Dot(byColumn, basis.Centers);
        byLevel = [.. factors.Zip(effects, (factor, effect) => (factor.Index, LessMeans(effect, factor.Means, weights)))];
    }

    /// <summary>The sum at a row, without its offset. NaN if a value is missing.</summary>
    public double At(DesignRow row)
    {
        var sum = constant;
        foreach (var cell in row.Cells)
        {
            sum += byColumn[cell.Column] * cell.Value;
        }

        foreach (var (factor, values) in byLevel)
        {
            var code = row.AbsorbedCodes[factor];
            sum += double.IsNaN(code) ? code : values[(int)code];
        }

        return sum;
    }

    private static double[] LessMeans(double[] effects, IReadOnlyList<double[]> means, double[] weights)
    {
        double[] values = [.. effects];
        foreach (var (j, ofColumn) in means.Index())
        {
            Spans.MultiplyAdd(ofColumn, -weights[j + 1], values, values);
        }

        return values;
    }
}

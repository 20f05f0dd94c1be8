namespace Disparity;

/// <summary>The negative log-likelihood, with each row counted by its frequency times a further weight.</summary>
internal sealed class LikelihoodObjective(Model model, double[]? rowWeights = null) : SiteObjective(model, Combine(model.Frequencies, rowWeights))
{
    /// <summary>The product of two optional sets of weights.</summary>
    public static double[]? Combine(double[]? first, double[]? second)
    {
        if (first is null || second is null)
        {
            return first ?? second;
        }

        var product = LongArrays.Unset<double>(first.Length);
        Spans.Multiply(first, second, product);
        return product;
    }

    protected override void Fill(RowBlock block)
    {
        Model.Distribution.Differentiate(block, Curvature.Observed);
        Model.Distribution.LogDensities(block, block.Values);
    }

    public static void Negate(Span<double> values)
    {
        foreach (ref var value in values)
        {
            value = -value;
        }
    }
}

using System.Numerics.Tensors;

namespace Disparity;

/// <summary>The negative log-likelihood, with each row counted by its frequency times a further weight.</summary>
internal sealed class LikelihoodObjective(Model model, double[]? rowWeights = null) : SiteObjective(model, Combine(model.Frequencies, rowWeights))
{
    private readonly double[] y = new double[model.Response.Columns];

    /// <summary>The product of two optional sets of weights.</summary>
    public static double[]? Combine(double[]? first, double[]? second)
    {
        if (first is null || second is null)
        {
            return first ?? second;
        }

        var product = GC.AllocateUninitializedArray<double>(first.Length);
        TensorPrimitives.Multiply<double>(first, second, product);
        return product;
    }

    protected override double EvaluateRow(int row, in Site site, Span<double> gradient, Span<double> hessian)
    {
        Model.Response.CopyRow(row, y);
        Model.Distribution.Derivatives(site, y, gradient, hessian);
        Negate(gradient);
        Negate(hessian);
        return -Model.Distribution.LogDensity(site, y);
    }

    public static void Negate(Span<double> values)
    {
        foreach (ref var value in values)
        {
            value = -value;
        }
    }
}

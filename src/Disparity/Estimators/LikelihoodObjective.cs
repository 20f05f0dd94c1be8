namespace Disparity;

/// <summary>The negative log-likelihood, with each row counted by its frequency times a further weight.</summary>
internal sealed class LikelihoodObjective(Model model, double[]? rowWeights = null) : SiteObjective(model, Combine(model.Frequencies, rowWeights))
{
    private readonly double[] y = new double[model.Response.Columns];

    /// <summary>The product of two optional sets of weights.</summary>
    public static double[]? Combine(double[]? first, double[]? second) =>
        first is null || second is null ? first ?? second : [.. first.Select((weight, row) => weight * second[row])];

    protected override double EvaluateRow(int row, in Site site, Span<double> gradient, Span<double> hessian)
    {
        Model.Response.CopyRow(row, y);
        Model.Distribution.Derivatives(site, y, gradient, hessian);
        Negate(gradient);
        Negate(hessian);
        return -Model.Distribution.LogDensity(site, y);
    }

    private static void Negate(Span<double> values)
    {
        foreach (ref var value in values)
        {
            value = -value;
        }
    }
}

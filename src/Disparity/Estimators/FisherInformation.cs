namespace Disparity;

/// <summary>The Fisher information for θ. By the paper's Theorem 4.1, its inverse is the variance of a minimum disparity estimate too.</summary>
internal sealed class FisherInformation : SiteObjective
{
    private FisherInformation(Model model, double[]? weights)
        : base(model, weights)
    {
    }

    /// <summary>The information (row by row), with each row counted by its frequency times a further weight.</summary>
    public static double[] At(Model model, ReadOnlySpan<double> theta, double[]? rowWeights = null)
    {
        var information = new double[theta.Length * theta.Length];
        var weights = LikelihoodObjective.Combine(model.Frequencies, rowWeights);
        new FisherInformation(model, weights).Evaluate(theta, new double[theta.Length], information);
        return information;
    }

    /// <summary>The inverse information. Where it is singular, as under separation, the unidentified directions get a vast variance.</summary>
    public static Matrix Covariance(Model model, ReadOnlySpan<double> theta, double[]? rowWeights = null)
    {
        var (information, size) = (At(model, theta, rowWeights), theta.Length);
        if (Cholesky.Invert(information, size) is { } inverse)
        {
            return inverse;
        }

        for (var i = 0; i < information.Length; i += size + 1)
        {
            information[i] += 1e-13 * information[i] + 1e-100;
        }

        return Cholesky.Invert(information, size)
            ?? new Matrix(size, [.. Enumerable.Repeat(Enumerable.Repeat(double.NaN, size).ToArray(), size)]);
    }

    protected override double EvaluateRow(int row, in Site site, Span<double> gradient, Span<double> hessian)
    {
        Model.Distribution.Information(site, hessian);
        return 0;
    }
}

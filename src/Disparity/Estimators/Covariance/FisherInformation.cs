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

    /// <summary>The inverse information.</summary>
    public static Matrix Covariance(Model model, ReadOnlySpan<double> theta, double[]? rowWeights = null) =>
        Invert(At(model, theta, rowWeights), theta.Length);

    /// <summary>Inverts. Where the matrix is singular, as under separation, the unidentified directions get a vast variance.</summary>
    public static Matrix Invert(double[] information, int size)
    {
        if (Cholesky.Invert(information, size) is { } inverse)
        {
            return inverse;
        }

        double[] ridged = [.. information];
        for (var i = 0; i < ridged.Length; i += size + 1)
        {
            ridged[i] += 1e-13 * ridged[i] + 1e-100;
        }

        return Cholesky.Invert(ridged, size) ?? Matrix.FromRows([.. ridged.Select(_ => double.NaN)], size);
    }

    protected override void Fill(RowBlock block) => Model.Distribution.Differentiate(block, Curvature.InformationOnly);
}

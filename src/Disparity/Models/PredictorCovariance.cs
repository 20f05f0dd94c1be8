namespace Disparity;

/// <summary>The covariance of the linear predictors at each of a model's rows, given that of θ.</summary>
internal sealed class PredictorCovariance
{
    private readonly double[][][] lowerTriangle;

    public PredictorCovariance(Model model, Matrix covariance)
    {
        lowerTriangle = [.. model.Predictors.Select(
            (left, k) => model.Predictors.Take(k + 1).Select(right => Form(left, right, covariance).AtAllRows()).ToArray())];
        if (model.LevelVariances is { Length: > 0 } levels)
        {
            var means = Between(0, 0);
            var intercept = model.Mean.Z[0, 0];
            Spans.Subtract(means, intercept * intercept * covariance[0, 0], means);
            Spans.Add(means, levels, means);
        }
    }

    public double this[int row, int k, int l] => Between(k, l)[row];

    /// <summary>The covariance of two predictors at every row.</summary>
    public double[] Between(int k, int l) => lowerTriangle[Math.Max(k, l)][Math.Min(k, l)];

    /// <summary>The same, to be evaluated at any rows.</summary>
    public static RowForm Form(Predictor left, Predictor right, Matrix covariance) =>
        new(left.Z, right.Z, covariance, left.First, right.First);
}

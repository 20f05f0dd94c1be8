namespace Disparity;

/// <summary>
/// Equally plausible values of one row's linear predictors, given the error of the estimates. For one thread.
/// </summary>
internal sealed class Scenarios(Model model, PredictorCovariance covariance)
{
    // The variance of a log scale or of the zeros' log odds at which the estimate says only that it is near a limit.
    private const double Vague = 1;

    private readonly int width = model.Predictors.Count;
    private readonly double[] factor = new double[model.Predictors.Count * model.Predictors.Count];
    private double[] eta = [];
    private double[] inputs = [];
    private double trials;
    private int count;

    /// <summary>Standard normal points whose every coordinate is evenly spread, so that a few stand for all.</summary>
    public static double[][] LatinHypercube(int dimension, int count)
    {
        var rng = new Rng(0);
        var points = Enumerable.Range(0, count).Select(i => Special.NormalQuantile((i + 0.5) / count)).ToArray();
        var spread = Statistics.Norm(points) / Math.Sqrt(count);
        return [.. Enumerable.Range(0, dimension).Select(
            _ => points.Select(point => point / spread).OrderBy(_ => rng.NextDouble()).ToArray())];
    }

    /// <summary>Two points on each axis, which have the first three moments of the standard normal distribution.</summary>
    public static double[][] Axes(int dimension) =>
    [
        .. Enumerable.Range(0, dimension).Select(k => Enumerable.Range(0, 2 * dimension)
            .Select(i => i / 2 != k ? 0 : i % 2 == 0 ? Math.Sqrt(dimension) : -Math.Sqrt(dimension))
            .ToArray()),
    ];

    /// <summary>
    /// Lays the scenarios around a row's site, given an array of standard normal points for each predictor.
    /// </summary>
    public void MoveTo(in Site site, int row, double[][] normals)
    {
        for (var k = 0; k < width; k++)
        {
            for (var l = 0; l <= k; l++)
            {
                factor[k * width + l] = covariance[row, k, l] * Damping(row, k) * Damping(row, l);
            }

            // A little more on the diagonal lets predictors that move as one, or not at all, be factored.
            factor[k * (width + 1)] = factor[k * (width + 1)] * (1 + 1e-9) + 1e-300;
        }

        if (!Cholesky.TryFactor(factor, width))
        {
            throw Refusal.Of(
                $"The estimates have no usable covariance, so there is no prediction interval. See the fit's warnings.");
        }

        inputs = site.Inputs.ToArray();
        trials = site.Trials;
        count = normals[0].Length;
        eta = eta.Length < count * width ? new double[count * width] : eta;
        for (var i = 0; i < count; i++)
        {
            for (var k = 0; k < width; k++)
            {
                var value = site.Eta[k];
                for (var l = 0; l <= k; l++)
                {
                    value += factor[k * width + l] * normals[l][i];
                }

                eta[i * width + k] = value;
            }
        }
    }

    /// <summary>P(Y ≤ y), averaged over the scenarios.</summary>
    public double AtMost(IMargin margin, double y)
    {
        var sum = 0.0;
        for (var i = 0; i < count; i++)
        {
            sum += margin.AtMost(new(eta.AsSpan(i * width, width), trials, inputs), y);
        }

        return sum / count;
    }

    private double Damping(int row, int k) =>
        model.Predictors[k].Parameter.Role is ParameterRole.Scale or ParameterRole.Zeros
            ? Math.Min(1, Math.Sqrt(Vague / covariance[row, k, k]))
            : 1;
}

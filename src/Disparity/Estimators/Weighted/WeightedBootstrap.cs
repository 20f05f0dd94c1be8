using MathNet.Numerics.Distributions;

namespace Disparity;

/// <summary>
/// The weighted method's bootstrap. Clear outliers stay as they are, since a sample that drew too many of them would break down
/// and swamp the other replicates. Each sample is refitted from the original estimate, with its roots weighed afresh.
/// </summary>
internal static class WeightedBootstrap
{
    private const double ClearOutlier = 0.05;

    /// <summary>Resamples residuals, widened by the share of their variance that the fit took up.</summary>
    public static Replicator Linear(Model model, DisparityMeasure disparity, Candidate fit, double[] weights)
    {
        var (fitted, donors) = (new double[model.Rows], Donors(weights));
        model.Mean.Evaluate(fit.Coefficients, fitted);
        var y = model.Response.Column(0);
        var residuals = Array.ConvertAll(donors, row => (y[row] - fitted[row]) * RootPrecision(row));
        var center = donors.Select((row, i) => weights[row] * residuals[i]).Sum() / donors.Sum(row => weights[row]);
        var freedom = Math.Max(1.0, donors.Length - model.Mean.Count);
        var widening = Math.Sqrt(donors.Length / freedom);
        return (rng, cancellationToken) =>
        {
            double[] response = [.. y];
            foreach (var row in donors)
            {
                response[row] = fitted[row] + (residuals[rng.Next(donors.Length)] - center) * widening / RootPrecision(row);
            }

            var refit = new WeightedLinearFit(model with { Response = Matrix.FromColumn(response) }, disparity, cancellationToken).Solve(fit);
            return Stretch(refit, fit.Coefficients, 1, freedom, rng);
        };

        double RootPrecision(int row) => Math.Sqrt(model.Precisions?[row] ?? 1);
    }

    /// <summary>Draws responses from the fitted model; or whole rows, if the data vary more than the model allows.</summary>
    public static Replicator Generalized(Model model, DisparityMeasure disparity, double[] theta, double[] weights, bool overdispersed)
    {
        if (model.Frequencies is { } frequencies)
        {
            model = model.ExpandFrequencies("a bootstrap");
            weights = [.. weights.SelectMany((weight, row) => Enumerable.Repeat(weight, (int)frequencies[row]))];
        }

        var (sites, donors) = (model.Evaluate(theta), Donors(weights));
        var freedom = Math.Max(1.0, donors.Length - model.Mean.Count);
        return (rng, cancellationToken) =>
        {
            var sample = overdispersed ? DrawRows(rng) : DrawResponses(rng);
            var refit = Separation.FailIfFound(sample, new WeightedGeneralizedFit(sample, disparity, cancellationToken).Solve(theta));
            return model.Scale is null && !overdispersed
                ? refit
                : Stretch(refit, theta.AsSpan(0, model.Mean.Count), Math.Sqrt(donors.Length / freedom), freedom, rng);
        };

        Model DrawRows(Rng rng) =>
            model.Select([.. weights.Select((weight, row) => weight > ClearOutlier ? donors[rng.Next(donors.Length)] : row)]);

        Model DrawResponses(Rng rng)
        {
            double[] response = [.. model.Response.Column(0)];
            foreach (var row in donors)
            {
                model.Distribution.Sample(sites[row], rng, response.AsSpan(row, 1));
            }

            return model with { Response = Matrix.FromColumn(response) };
        }
    }

    /// <summary>
    /// Stretches a replicate's distance from the estimate by a draw of the true scale over the estimated one. The replicates then
    /// follow Student's t rather than the normal, which keeps intervals honest in small samples.
    /// </summary>
    private static Solution Stretch(Solution replicate, ReadOnlySpan<double> estimate, double factor, double freedom, Rng rng)
    {
        // With fewer degrees of freedom, the replicates' variance would hang on the largest of them.
        freedom = Math.Max(freedom, 5);
        factor *= Math.Sqrt(freedom / Gamma.Sample(rng, freedom / 2, 0.5));
        double[] theta = [.. replicate.Theta];
        for (var j = 0; j < estimate.Length; j++)
        {
            theta[j] = estimate[j] + factor * (theta[j] - estimate[j]);
        }

        return new(theta, replicate.Converged);
    }

    private static int[] Donors(double[] weights) => [.. Enumerable.Range(0, weights.Length).Where(row => weights[row] > ClearOutlier)];
}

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
        var widening = Math.Sqrt(donors.Length / Math.Max(1.0, donors.Length - model.Mean.Count));
        return (rng, cancellationToken) =>
        {
            double[] response = [.. y];
            foreach (var row in donors)
            {
                response[row] = fitted[row] + (residuals[rng.Next(donors.Length)] - center) * widening / RootPrecision(row);
            }

            return new WeightedLinearFit(model with { Response = Matrix.FromColumn(response) }, disparity, cancellationToken).Solve(fit);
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
        return (rng, cancellationToken) =>
        {
            var sample = overdispersed ? DrawRows(rng) : DrawResponses(rng);
            return Separation.FailIfFound(sample, new WeightedGeneralizedFit(sample, disparity, cancellationToken).Solve(theta));
        };

        Model DrawRows(Rng rng) => model.Select([.. weights.Select((weight, row) => weight > ClearOutlier ? donors[rng.Next(donors.Length)] : row)]);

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

    private static int[] Donors(double[] weights) => [.. Enumerable.Range(0, weights.Length).Where(row => weights[row] > ClearOutlier)];
}

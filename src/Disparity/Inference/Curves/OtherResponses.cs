namespace Disparity;

/// <summary>What a fit would have been with other responses. Its levels must be columns, and θ keeps its meaning.</summary>
internal static class OtherResponses
{
    /// <summary>The fit's method, run afresh on these responses; null if it fails.</summary>
    public static RegressionFit? TryFit(RegressionFit fit, Matrix response, CancellationToken cancellationToken)
    {
        try
        {
            var refit =
                Fitting.Fit(fit.Model.WithSpread(null) with { Response = response }, fit.Options, [], cancellationToken);
            return refit.Converged ? refit : null;
        }
        catch (DisparityException)
        {
            return null;
        }
    }

    /// <summary>
    /// A coefficient in each of some data sets drawn from the fitted model; null where one could not be fitted.
    /// </summary>
    public static Coefficient?[] Simulate(RegressionFit fit, string term, int count, CancellationToken cancellationToken)
    {
        if (fit.IsExact)
        {
            throw Refusal.Of($"An exact fit has no variation, so every data set drawn from it would be the same.");
        }

        if (fit.Model.Distribution.IsQuasi)
        {
            throw Refusal.Of(
                $"These amounts were fitted by their mean alone, so there is no distribution to draw from. "
                + $"Use the gamma family.");
        }

        if (fit.Model.Frequencies is not null)
        {
            throw Refusal.Of(
                $"A row with a frequency weight stands for several responses, which one draw cannot. "
                + $"Repeat the rows instead.");
        }

        var source = new ModelResampler(fit.Model, fit.Solution.Theta) { DrawsFromModel = true };
        var coefficients = new Coefficient?[count];
        Workers.Run(count, null, Replicate, null, cancellationToken);
        return coefficients;

        void Replicate(int index)
        {
            var response = source.Draw(new Rng(fit.Options.Seed, index)).Response;
            coefficients[index] = TryFit(fit, response, cancellationToken)?.Coefficients[term];
        }
    }
}

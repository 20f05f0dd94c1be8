namespace Disparity;

/// <summary>Everything that fixes the response's distribution at one covariate value.</summary>
internal readonly ref struct Site(ReadOnlySpan<double> eta, double trials = 1, ReadOnlySpan<double> inputs = default)
{
    /// <summary>The linear predictors, one for each of <see cref="ResponseDistribution.Parameters"/>.</summary>
    public ReadOnlySpan<double> Eta { get; } = eta;

    public double Trials { get; } = trials;

    /// <summary>The design row without its intercept. Only a user's own model has it.</summary>
    public ReadOnlySpan<double> Inputs { get; } = inputs;
}

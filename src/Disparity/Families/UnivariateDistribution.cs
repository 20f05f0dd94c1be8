namespace Disparity;

/// <summary>A distribution of one ordered response, which therefore has tails and quantiles.</summary>
internal abstract class UnivariateDistribution(bool isContinuous, params Parameter[] parameters) : ResponseDistribution
{
    public sealed override IReadOnlyList<Parameter> Parameters { get; } = parameters;

    public sealed override IReadOnlyList<bool> IsContinuous { get; } = [isContinuous];

    /// <summary>The mean; for a binomial, that of the count of successes.</summary>
    public abstract double Mean(in Site site);

    public abstract double Variance(in Site site);

    /// <summary>P(Y ≤ y).</summary>
    public abstract double Cdf(in Site site, double y);

    /// <summary>P(Y &gt; y), accurate far into the tail.</summary>
    public abstract double Survival(in Site site, double y);

    /// <summary>The smallest y whose <see cref="Cdf"/> reaches the probability. This version searches the counts.</summary>
    public virtual double Quantile(in Site site, double probability)
    {
        var (mean, spread) = (Mean(site), Math.Sqrt(Variance(site)));
        if (!double.IsFinite(mean + spread))
        {
            return mean + spread;
        }

        // Cantelli's inequality brackets the quantile.
        var below = Math.Max(-1, Math.Floor(mean - spread * Math.Sqrt((1 - probability) / probability)) - 1);
        var above = Math.Ceiling(mean + spread * Math.Sqrt(probability / (1 - probability)));
        for (var middle = Math.Floor((below + above) / 2); middle > below && middle < above; middle = Math.Floor((below + above) / 2))
        {
            (below, above) = Cdf(site, middle) >= probability ? (below, middle) : (middle, above);
        }

        return above;
    }

    public virtual double Sample(in Site site, Rng rng) => Quantile(site, rng.NextDouble());

    // The density of the standardized response. A count's probability cannot exceed 1, however small its variance.
    public override double RelativeLogDensity(in Site site, ReadOnlySpan<double> y) =>
        LogDensity(site, y) + Math.Log(Variance(site) + (isContinuous ? 0 : 1 / (2 * Math.PI))) / 2;

    public sealed override void Mean(in Site site, Span<double> mean) => mean[0] = Mean(site);

    public sealed override void Sample(in Site site, Rng rng, Span<double> y) => y[0] = Sample(site, rng);
}

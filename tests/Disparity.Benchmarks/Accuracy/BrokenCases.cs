using MathNet.Numerics.Distributions;

namespace Disparity.Benchmarks;

/// <summary>The broken assumptions of docs/results/accuracy.md.</summary>
internal static class BrokenCases
{
    private static readonly BrokenCase Fan = Spread("sd 1 + 0.45x", 150, site => 1 + 0.45 * site.X);
    private static readonly BrokenCase Steep = Spread("sd exp(0.7z)", 150, site => Math.Exp(0.7 * site.Z));
    private static readonly BrokenCase Noisy = Spread("group sds 1, 1, 4", 120, site => site.Group == 2 ? 4 : 1);

    private static readonly BrokenCase Skewed =
        new("Gamma(2) errors", 120, site => site.Eta + Gamma.Sample(site.Rng, 2, Math.Sqrt(2)));

    private static readonly BrokenCase Overdispersed =
        new("negative binomial of size 1.5", 150, site => Count(site, 1.5, 1.5), "poisson");

    private static readonly BrokenCase Inflated =
        new("35% extra zeros", 150, site => Zero(site, 0.35) * Count(site, 2), "poisson");

    private static readonly BrokenCase Clumped = new("beta-binomial of 12", 100, BetaBinomial, "binomial");

    public static BrokenCase[] All { get; } =
    [
        Fan with { Rows = 40 },
        Fan,
        Steep,
        Spread("sd exp(0.2x)", 100, site => Math.Exp(0.2 * site.X)),
        Spread("sd exp(0.5 × mean)", 200, site => Math.Exp(0.5 * site.Eta)),
        Spread("sd 3 where x > 1", 200, site => site.X > 1 ? 3 : 1),
        Spread("sd 0.5 + z²/2", 200, site => 0.5 + site.Z * site.Z / 2),
        new("sd 1 + 0.45x, t3 errors", 150, site => site.Eta + StudentT.Sample(site.Rng, 0, 1 + 0.45 * site.X, 3)),
        Fan.Coded(10, 99),
        Fan.Coded(10, -9),
        Fan.Shifted(10, 8),
        Fan.Shifted(20, 12),
        (Fan with { Rows = 50 }).Shifted(10, 8),
        Steep.Coded(5, 99),
        Steep.Shifted(10, 10),
        Noisy with { Rows = 40 },
        Noisy,
        Spread("group sds 3, 1, 0.5", 120, site => site.Group switch { 0 => 3, 1 => 1, _ => 0.5 }),
        Noisy.Coded(8, 99),
        Noisy.Shifted(8, 15),
        Skewed with { Rows = 40 },
        Skewed,
        new("lognormal errors", 200, site => site.Eta + Math.Exp(site.Rng.NextNormal())),
        Skewed.Shifted(10, -7),
        Skewed.Shifted(10, 10),
        new("uniform errors", 100, site => site.Eta + 3 * site.Rng.NextDouble()),
        Overdispersed with { Rows = 50 },
        Overdispersed,
        new("negative binomial of size 0.4", 300, site => Count(site, 0.5, 0.4), "poisson"),
        Overdispersed.Coded(5, 99),
        Overdispersed.Coded(5, 999),
        Inflated,
        new("40% extra zeros, small counts", 300, site => Zero(site, 0.4) * Count(site, 0.3), "poisson"),
        new("30% extra zeros, size 3", 200, site => Zero(site, 0.3) * Count(site, 2, 3), "poisson"),
        Inflated.Coded(5, 99),
        new("30% extra zeros, size 3", 200, site => Zero(site, 0.3) * Count(site, 2, 3), "negative-binomial"),
        Clumped,
        Clumped.Coded(8, BrokenCase.Trials),
        new("lognormal amounts", 120, site => Math.Exp(site.Eta + 0.8 * site.Rng.NextNormal()), "gamma"),
        new("group shapes 10, 10, 1.5", 150, UnequalShapes, "gamma"),
    ];

    public static BrokenCase[] Bootstrapped { get; } =
        [Fan, Fan.Shifted(10, 8), Noisy, Skewed, Overdispersed, Inflated, Clumped];

    private static BrokenCase Spread(string name, int rows, Func<Site, double> deviation) =>
        new(name, rows, site => site.Eta + deviation(site) * site.Rng.NextNormal());

    private static double Unit(Site site, double shape) => Gamma.Sample(site.Rng, shape, shape);

    private static double UnequalShapes(Site site) => Math.Exp(site.Eta) * Unit(site, site.Group == 2 ? 1.5 : 10);

    private static double Zero(Site site, double chance) => site.Rng.NextDouble() < chance ? 0 : 1;

    private static double Count(Site site, double intercept, double? size = null) =>
        Poisson.Sample(site.Rng, Math.Exp(intercept + site.Eta) * (size is { } shape ? Unit(site, shape) : 1));

    // A precision of 5 gives 2.8 times the binomial variance.
    private static double BetaBinomial(Site site)
    {
        var mean = 1 / (1 + Math.Exp(1 - site.Eta));
        return Binomial.Sample(site.Rng, Beta.Sample(site.Rng, 5 * mean, 5 * (1 - mean)), BrokenCase.Trials);
    }
}

namespace Disparity.Benchmarks;

/// <summary>The scenarios of docs/results/accuracy.md.</summary>
internal static class Scenarios
{
    /// <summary>The paper's design and contamination, with larger samples, leverage and counts added.</summary>
    public static Scenario[] Core { get; } =
    [
        new(31), new(200), new(100) { Covariates = 10 }, new(100) { Tails = 3 },
        new(31, 3, 3), new(31, 3, 5), new(31, 5, 5), new(31, 5, 10), new(31, 10, 10),
        new(31, 5, 5) { Local = true }, new(31, 10, 10) { Local = true },
        new(200, 20, 3), new(200, 20, 5), new(200, 40, 5), new(200, 60, 10),
        new(100, 10, 5) { Covariates = 5, Spread = 0.3, Leverage = 5 },
        new(100, 10, 15) { Covariates = 5, Spread = 0.3, Leverage = 5 },
        Poisson(200), Poisson(100, 10, 30), Poisson(100, 10, 0) with { Intercept = 2.5 },
        Binomial(8, 200), Binomial(8, 100, 10, 8), Binomial(1, 250) with { Intercept = 0 },
    ];

    /// <summary>Other sizes, scattered and two-sided outliers, other tails, and the remaining families.</summary>
    public static Scenario[] Wider { get; } =
    [
        new(12) { Covariates = 2 }, new(20), new(60) { Covariates = 5 }, new(50) { Covariates = 15 }, new(1000) { Covariates = 5 },
        new(40) { Tails = 3 }, new(200) { Tails = 5 }, new(100) { Tails = 2 }, new(100) { Tails = 1 }, new(600) { Tails = 3 },
        new(20, 1, 5), new(20, 4, 8) { Spread = 1 }, new(50, 1, 4), new(50, 5, 4) { Spread = 1 }, new(50, 15, 7) { Spread = 1 },
        new(50, 10, 0) { Spread = 5 }, new(100, 10, 0) { Spread = 3 }, new(40, 12, 10) { Spread = 5 },
        new(60, 12, 4) { BothSides = true }, new(60, 18, 8) { BothSides = true, Spread = 1 },
        new(80, 20, 6) { Local = true, Spread = 0.5 }, new(100, 40, 12) { Spread = 1 }, new(100, 15, 6) { Covariates = 10, Spread = 1 },
        new(300, 30, 2) { Spread = 0.3 }, new(300, 30, 3.5) { Spread = 1 }, new(1000, 100, 4) { Covariates = 5, Spread = 1 },
        new(50, 5, 8) { Covariates = 2, Spread = 1, Leverage = 8 }, new(200, 40, 10) { Covariates = 5, Spread = 1, Leverage = 4 },
        new(100, 5, 0) { Covariates = 3, Spread = 1, Leverage = 8 },
        Poisson(30), Poisson(200) with { Intercept = -1.5 }, Poisson(60, 15, 25), Poisson(100, 5, 12), Poisson(100, 20, 0) with { Intercept = 1.5 },
        Poisson(100, 10, 2) with { Covariates = 3, Leverage = 5 },
        Binomial(20, 30), Binomial(20, 60, 12, 0) with { Intercept = 0 }, Binomial(5, 150, 10, 5), Binomial(1, 80) with { Intercept = 0 },
        Binomial(1, 300, 9, 0) with { Covariates = 3, Leverage = 12, Intercept = 0 },
        Gamma(30), Gamma(200), Gamma(100, 10, 8), Gamma(100, 10, 0.02), Gamma(40, 10, 20),
        Counts(40), Counts(200), Counts(100, 10, 100), Counts(100, 15, 0) with { Intercept = 3.5 },
        new(30) { Covariates = 3, Skewed = true }, new(200) { Covariates = 3, Skewed = true }, new(60, 6, 6) { Covariates = 3, Skewed = true, Spread = 1 },
        Binomial(1, 200) with { Covariates = 2, Skewed = true }, Binomial(10, 60) with { Covariates = 2, Skewed = true },
    ];

    public static Scenario[] Bootstrapped { get; } =
    [
        new(15) { Covariates = 2 }, new(31), new(100), new(60) { Tails = 3 }, new(31, 3, 3), new(31, 5, 5), new(31, 10, 10), new(100, 10, 3),
        new(50, 5, 8) { Covariates = 2, Spread = 1, Leverage = 8 },
        Poisson(40), Poisson(60, 6, 30), Binomial(8, 60, 6, 8), Binomial(1, 100) with { Intercept = 0 }, Gamma(40, 4, 8), Counts(40, 4, 100),
    ];

    private static Scenario Poisson(int rows, int bad = 0, double at = 0) => new(rows, bad, at) { Family = "poisson" };

    private static Scenario Binomial(int trials, int rows, int bad = 0, double at = 0) =>
        new(rows, bad, at) { Family = "binomial", Trials = trials, Intercept = -1 };

    private static Scenario Gamma(int rows, int bad = 0, double at = 0) => new(rows, bad, at) { Family = "gamma" };

    private static Scenario Counts(int rows, int bad = 0, double at = 0) => new(rows, bad, at) { Family = "negative-binomial", Intercept = 2 };
}

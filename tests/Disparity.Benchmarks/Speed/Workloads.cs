namespace Disparity.Benchmarks;

/// <summary>The data that are timed. A tenth of the rows are outliers.</summary>
internal static class Workloads
{
    public static FitOptions Centered { get; } = new() { Method = Method.Centered };

    /// <summary>The paper's design and size.</summary>
    public static Scenario Small { get; } = new(31, 3, 10) { Spread = 1 };

    public static Scenario Linear(int rows, int covariates) => new(rows, rows / 10, 10) { Covariates = covariates, Spread = 1 };

    public static Scenario Counts(string family, int trials = 1) =>
        new(10_000, 1000, family == "poisson" ? 60 : trials) { Family = family, Covariates = 5, Trials = trials, Intercept = family == "poisson" ? 1 : -1 };

    /// <summary>Small sizes get many data sets, so that no lucky one sets the time.</summary>
    public static Sample[] Samples(Scenario scenario) => scenario.Draw(Math.Clamp(10_000 / scenario.Rows, 1, 50), 1);
}

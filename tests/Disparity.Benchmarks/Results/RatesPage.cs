namespace Disparity.Benchmarks;

/// <summary>The parts of docs/results/rates.md, and how each is measured.</summary>
internal static class RatesPage
{
    public static ResultPage Page { get; } = new(
        "rates",
        "Results: error rates",
        "How often intervals cover, warnings fire, and causes and models are found, in simulated data.",
        [
            new("coverage", "Clusters, series and surveys", _ => CoverageReport.Run(),
                """
                Percentages of 1,000 samples in which the 95% interval of a slope covered, and in which the fit warned. The
                bootstrap has 300 samples of 100 replicates. A rate of 95 has a standard error of 0.7, or 1.3 for the
                bootstrap. The covariate is constant within a cluster, and the cluster holds half of the errors' variance.
                See [standard errors](../standard-errors.md).
                """),
            new("warnings", "Warnings", _ => WarningReport.Run(),
                """
                Percentages of 400 samples of `y ~ x + z + g` that drew each [warning](../checks.md#warnings), with 100 rows
                unless a size is given. The last column includes the fit's other warnings.
                """),
            new("explain", "Explanations", _ => CauseReport.Run(),
                """
                Percentages of 400 samples of `weight ~ height + age`, with errors of sd 4, among columns of unrelated
                numbers and factors. The first table counts false [findings](../checks.md#why-rows-are-unusual). The second,
                with 200 rows and 20 columns, counts how often the planted kind came first.
                """),
            new("selection", "Choosing a model", _ => SelectionReport.Run(),
                """
                Percentages of 300 data sets of 100 rows in which each [criterion](../analysis.md#ranking-models) picked the
                true model, `y ~ x1 + x2` with normal covariates. Its rivals are the other subsets of `x1`, `x2` and an idle
                `x3`, or another family. Ten rows are outliers: Gaussian responses raised by 15 standard deviations, counts
                raised by 40, or, between Gaussian and Gamma, amounts multiplied by 10. A rate of 90 has a standard error of
                2.
                """),
            new("levels", "Small levels", _ => LevelReport.Run(),
                """
                The slope of x in 400 data sets of 150 [absorbed levels](../many-levels.md), with x correlated with their
                effects. Outliers are 10 too high where the true scale is 1, or counts 60 too high. The errors are ratios of
                root mean squares. A coverage has a standard error of about one point.
                """),
        ]);
}

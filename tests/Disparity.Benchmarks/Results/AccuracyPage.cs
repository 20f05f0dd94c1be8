namespace Disparity.Benchmarks;

/// <summary>The parts of docs/results/accuracy.md, and how each is measured.</summary>
internal static class AccuracyPage
{
    public static ResultPage Page { get; } = new(
        "accuracy",
        "Results: accuracy",
        """
        [Accuracy](../accuracy.md) sums these tables up. R is `lmrob` and `glmrob` of robustbase, and `glm.nb` of
        MASS, at their default settings.

        | Column | Meaning |
        | --- | --- |
        | Risk | The mean squared error of the fitted linear predictor, unless a section says otherwise |
        | Against | Our risk over the other's: below 1 is better. ML is maximum likelihood on all rows |
        | Coverage | How often the 95% intervals hold the target, averaged over the terms |
        | Worst term | The lowest coverage of any term. The worst of four honest ones is about 93% |

        Data sets on which R gave no estimate are left out of both risks. Ratios near 1 are good to a few
        hundredths. Those below 0.1 hang on the few data sets where a method breaks down, and can change by half
        with the seed.
        """,
        [
            new("planted", "Planted effects", PlantedReport.Run,
                """
                200 samples from each real table. Every second row is treated, and gains the same amount (additive) or the
                same share (proportional), on average four standard errors of least squares. Faults hit 5% of the rows at
                random: moderate ones add 4 to 8 residual standard deviations, and gross ones multiply by 100.

                A cell has the risk and the coverage. Risk is the mean squared error of the effect, over that of least
                squares on the same samples before the faults. "Failed" counts samples with no estimate or no interval. The
                column `lm` is computed by our `ml`.
                """),
            new("populations", "Real populations", PopulationReport.Run,
                """
                200 samples with replacement from each table, fitted with `--target typical`. No model is true, so each
                method's target is its own fit of the whole table. That measures precision and honest intervals, not whether
                the target is the one you want. The intercept is left out. Boston and CreditCard were chosen because they
                are hard.
                """),
            new("broken", "Broken assumptions", BrokenReport.Run,
                """
                200 data sets of `y ~ x + z + g`, with x uniform, z normal, both of variance 1, and groups of 60%, 25% and
                15% of the rows. The family is Gaussian unless named. Outliers fall on rows at random: "coded" replaces the
                response, and "shifted" adds to it. The intercept is left out.
                """),
            new("core", "Core scenarios", AccuracyReport.Core,
                """
                400 data sets from a model that is true but for the outliers, and Gaussian unless a family is named. Without
                p the covariates are the paper's three; with it, p standard normals. "5 at 10" puts five errors at 10σ; in
                other families it sets five counts to 10, or multiplies five Gamma means by it. "sd" scatters the outliers,
                "local" puts them in one region of the design, and "leverage" moves them that far out along x1. The risk is
                taken over clean covariates.
                """),
            new("wider", "Wider scenarios", AccuracyReport.Wider,
                "As the core scenarios. robustbase has no negative binomial family."),
            new("models", "Models that robustbase lacks", _ => ModelReport.Run(),
                """
                200 data sets, with x and z standard normal. A ratio is that of each coefficient's mean squared error,
                averaged over the coefficients, with those of a scale formula. ML on the good rows is what knowing the
                outliers would give. The three responses' errors have a correlation of 0.8 between neighbors.
                """),
            new("curves", "Curves", CurveReport.Run,
                """
                The mean squared distance from the true curve in 200 data sets, over that of robustbase's `nlrob` with the
                same starting values. Outliers lie 8 standard deviations above the curve.
                """),
            new("stability", "Stability", StabilityReport.Run,
                """
                The largest move of any coefficient, in the larger of its two standard errors, over five shuffles of the
                rows, and over leaving out each row in turn (100 of them in larger tables).
                """),
            new("classic", "Classic data", AccuracyReport.Classic,
                "Built-in data sets, each with its own formula. Carrots and food-stamp are binomial, and epilepsy is Poisson."),
            new("bootstrap", "Bootstrap intervals", _ => AccuracyReport.BootstrapCoverage(),
                """
                Coverage of the bias-corrected normal intervals in 200 data sets of 100 replicates, beside that of the
                asymptotic ones.
                """),
            new("broken-bootstrap", "The bootstrap under broken assumptions", _ => BrokenReport.Bootstrap(),
                "The same, for the slopes."),
        ]);
}

namespace Disparity.Benchmarks;

/// <summary>The parts of docs/results/speed.md, and how each is measured.</summary>
internal static class SpeedPage
{
    public static ResultPage Page { get; } = new(
        "speed",
        "Results: speed",
        """
        [Performance](../performance.md) sums these tables up. Unless a section says otherwise, a time is processor
        time on all threads, so a second core is no advantage, and is the best of several batches. R runs on the
        same data in the same run; the linear, wide, count and group cases take three turns with it, and keep each
        side's best.

        A fit is the whole call from a data frame and a formula, here and in R. A command is timed from start to
        exit on one core, compiled ahead of time as in any build. A tenth of the rows are outliers, or with many
        levels a twentieth. Background garbage collection is off, as in the command line.
        """,
        [
            new("linear", "Linear fits", SpeedReport.Linear,
                "The last three rows are compared with R's fits at n = 31."),
            new("wide", "Wide designs", SpeedReport.Wide,
                "The default fit beside least squares in R."),
            new("counts", "Counts and proportions", SpeedReport.Counts,
                "The outliers of the binomial of 8 make the default try an overdispersed model too."),
            new("levels", "Many levels", ManyLevels.Report,
                "The year has 20 levels."),
            new("groups", "Groups", LargeGroups.Report,
                "Our time includes reading the file and printing."),
            new("models", "Every model", _ => ModelSpeed.Run(),
                """
                Each model has five covariates (one for the curve), and a twentieth of its responses are outliers. Each time
                is the better of two runs, so short ones are rough. A growth of 10× is in proportion to the rows. The report
                includes its fit by `ml`, and the prediction intervals are for all rows.
                """),
            new("kernel", "Kernel methods", _ => SpeedReport.KernelScaling(),
                "The binning error is the largest gap, in standard errors, from the fit with exact kernel sums at n = 10,000."),
            new("predict", "Predicting one row", _ => OneRow.Report(),
                "A saved fit predicts from one record."),
            new("file", "Reading a file", LargeFile.Report,
                "A million rows of 11 columns, as CSV."),
            new("looking", "Describing and drawing", _ => LookingSpeed.Run(),
                "Up to the HTML that a notebook shows."),
            new("explain", "Explaining", _ => CauseReport.Time(),
                "A table of 30 columns; the best of five runs."),
            new("collector", "Memory", LargeGroups.ReportCollector,
                "Background garbage collection is .NET's default, in notebooks too. The groups' times are elapsed ones."),
            new("cores", "A second core", _ => SpeedReport.SecondCore(),
                "Elapsed times, which need an idle machine."),
            new("cold", "A first fit", SpeedReport.ColdStarts,
                "Elapsed times, most of them loading and compiling."),
        ]);
}

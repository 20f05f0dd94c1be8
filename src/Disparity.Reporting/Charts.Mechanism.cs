using Plotly.NET;

namespace Disparity.Reporting;

// The charts that show a method at work, each with a slider.
public static partial class Charts
{
    /// <summary>
    /// The bumps that add up to a density at one row, before and after centering, with a slider over their bandwidth.
    /// </summary>
    /// <param name="density">The density. Of a vector response, the first continuous component is drawn.</param>
    /// <param name="row">The row, counted from 1 in the original data; that at the covariate's median if null.</param>
    /// <param name="covariate">The covariate on the horizontal axis; the first continuous one if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static GenericChart Kernels(
        ConditionalDensity density, int? row = null, string? covariate = null,
        CancellationToken cancellationToken = default) =>
        KernelsChart.Draw(density, row, covariate, cancellationToken);

    /// <summary>The bumps that add up to a fit's density at one row. If the method has no density, one is estimated.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="row">The row, counted from 1 in the original data; that at the covariate's median if null.</param>
    /// <param name="covariate">The covariate on the horizontal axis; the first continuous one if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static GenericChart Kernels(
        RegressionFit fit, int? row = null, string? covariate = null, CancellationToken cancellationToken = default) =>
        KernelsChart.Draw(DensityCharts.DensityOf(fit, cancellationToken), row, covariate, cancellationToken);

    /// <summary>A robust fit and maximum likelihood, with a slider that moves one response away from the rest.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="row">The row to move, counted from 1 in the original data; that with the largest residual if null.</param>
    /// <param name="covariate">The covariate on the horizontal axis; the first continuous one if null.</param>
    /// <param name="term">The coefficient to follow; the covariate's if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static GenericChart SlidingOutlier(
        RegressionFit fit, int? row = null, string? covariate = null, string? term = null,
        CancellationToken cancellationToken = default) =>
        SlidingOutlierChart.Draw(fit, row, covariate, term, cancellationToken);

    /// <summary>
    /// Weighing and refitting, with a slider over the rounds from equal weights and from a robust start. This is the plain
    /// iteration: the weighted method also chooses among starts, spreads and tails, so its fit can differ from both ends.
    /// </summary>
    /// <param name="fit">A fit by the weighted method.</param>
    /// <param name="covariate">The covariate on the horizontal axis; the first continuous one if null.</param>
    /// <param name="term">The coefficient to follow; the covariate's if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static GenericChart Rounds(
        RegressionFit fit, string? covariate = null, string? term = null, CancellationToken cancellationToken = default) =>
        RoundsChart.Draw(fit, covariate, term, cancellationToken);

    /// <summary>The first 20 samples of a fit's bootstrap, with a slider that shows each with its refit.</summary>
    /// <param name="fit">The fit, whose options give the seed.</param>
    /// <param name="covariate">The covariate on the horizontal axis; the first continuous one if null.</param>
    /// <param name="term">The coefficient to follow; the covariate's if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static GenericChart Resamples(
        RegressionFit fit, string? covariate = null, string? term = null, CancellationToken cancellationToken = default) =>
        ResamplesChart.Draw(fit, fit.Options.Seed, ResamplesChart.Samples, covariate, term, cancellationToken);

    /// <summary>The first 20 samples of a bootstrap, with a slider that shows each with its refit.</summary>
    /// <param name="bootstrap">The bootstrap.</param>
    /// <param name="covariate">The covariate on the horizontal axis; the first continuous one if null.</param>
    /// <param name="term">The coefficient to follow; the covariate's if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static GenericChart Resamples(
        BootstrapResult bootstrap, string? covariate = null, string? term = null,
        CancellationToken cancellationToken = default) =>
        ResamplesChart.Draw(
            bootstrap.Fit, bootstrap.Seed, bootstrap.Completed + bootstrap.Failed, covariate, term, cancellationToken);

    /// <summary>The intervals from a hundred data sets drawn from the fitted model, with a slider over their level.</summary>
    /// <param name="fit">The fit, which is taken as the truth.</param>
    /// <param name="term">The coefficient; the first that is no intercept if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static GenericChart Coverage(
        RegressionFit fit, string? term = null, CancellationToken cancellationToken = default) =>
        CoverageChart.Draw(fit, term, cancellationToken);
}

using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>
/// Charts of results, which <see cref="ChartStyle"/> can change. Show one in a notebook, or add it to a <see cref="Report"/>.
/// A chart that has no meaning for a result throws a <see cref="DisparityException"/> that says why.
/// </summary>
public static partial class Charts
{
    /// <summary>
    /// The data with the robust and maximum-likelihood fits and their bands; partial residuals if there are several covariates.
    /// </summary>
    /// <param name="fit">The fit.</param>
    /// <param name="covariate">The covariate on the horizontal axis; a panel for each if null.</param>
    public static GenericChart Fit(RegressionFit fit, string? covariate = null) =>
        FitChart.Draw(MethodSeries.Beside(fit, Method.MaximumLikelihood), covariate);

    /// <summary>
    /// The data with every method's fit. Outliers and partial residuals are those of the default method, if it is among
    /// them.
    /// </summary>
    /// <param name="comparison">The fits.</param>
    /// <param name="covariate">The covariate on the horizontal axis; a panel for each if null.</param>
    public static GenericChart Fit(Comparison comparison, string? covariate = null) => FitChart.Draw(RobustFirst(comparison), covariate);

    /// <summary>Standardized residuals against fitted values, with the outlier cutoffs.</summary>
    public static GenericChart Residuals(RegressionFit fit) => new DiagnosticCharts(fit).Residuals();

    /// <summary>Standardized residuals against normal quantiles.</summary>
    public static GenericChart QQ(RegressionFit fit) => new DiagnosticCharts(fit).QQ();

    /// <summary>Each row's robustness weight.</summary>
    public static GenericChart Weights(RegressionFit fit) => new DiagnosticCharts(fit).Weights();

    /// <summary>The residuals against what the spread was found to follow, with the band that it implies.</summary>
    /// <exception cref="DisparityException">The fit found no changing spread.</exception>
    public static GenericChart Spread(RegressionFit fit) => SpreadChart.Draw(fit);

    /// <summary>Standardized residuals against robust leverage, which tells bad leverage points from good ones.</summary>
    public static GenericChart OutlierMap(RegressionFit fit) => new DiagnosticCharts(fit).OutlierMap();

    /// <summary>Marginal means or slopes, with their intervals.</summary>
    public static GenericChart Effects(Effects effects) => EffectsChart.Draw(effects);

    /// <summary>The residuals, Q-Q plot, weights and outlier map as panels of one chart.</summary>
    public static GenericChart Diagnostics(RegressionFit fit) => new DiagnosticCharts(fit).All();

    /// <summary>The conditional density as a heat map, under the data.</summary>
    /// <param name="density">The density.</param>
    /// <param name="covariate">The covariate that moves; the first continuous one if null. The others are held at typical values.</param>
    /// <param name="response">The component of a vector response; the first continuous one if null.</param>
    public static GenericChart Density(ConditionalDensity density, string? covariate = null, string? response = null) =>
        new DensityCharts(density, []).HeatMap(covariate, response);

    /// <summary>A fit's conditional density as a heat map, under the fitted mean. If the method has no density, one is estimated.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="covariate">The covariate that moves; the first continuous one if null. The others are held at typical values.</param>
    /// <param name="response">The component of a vector response; the first continuous one if null.</param>
    /// <param name="cancellationToken">Stops the estimation of the density.</param>
    public static GenericChart Density(
        RegressionFit fit, string? covariate = null, string? response = null, CancellationToken cancellationToken = default) =>
        DensityCharts.Of(fit, cancellationToken).HeatMap(covariate, response);

    /// <summary>The density of the response, with a slider over a covariate.</summary>
    /// <inheritdoc cref="Density(ConditionalDensity, string?, string?)" path="/param"/>
    public static GenericChart Slices(ConditionalDensity density, string? covariate = null, string? response = null) =>
        new DensityCharts(density, []).Slices(covariate, response);

    /// <summary>The density of the response beside the robust and maximum-likelihood models, with a slider over a covariate.</summary>
    /// <inheritdoc cref="Density(RegressionFit, string?, string?, CancellationToken)" path="/param"/>
    public static GenericChart Slices(
        RegressionFit fit, string? covariate = null, string? response = null, CancellationToken cancellationToken = default) =>
        DensityCharts.Of(fit, cancellationToken).Slices(covariate, response);

    /// <summary>The cross-validation curves behind each chosen bandwidth.</summary>
    public static GenericChart Bandwidths(ConditionalDensity density) => BandwidthChart.Draw(density);

    /// <summary>The disparity's profile over a coefficient, beside the parabola that its standard error implies.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="term">The term; a panel for each if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static GenericChart Profile(RegressionFit fit, string? term = null, CancellationToken cancellationToken = default) =>
        ProfileChart.Draw(fit, term, cancellationToken);

    /// <summary>The functions C and the residual adjustment functions of some disparities, beside those of maximum likelihood.</summary>
    /// <param name="measures">The disparities; NED and Hellinger if there are none.</param>
    public static GenericChart Disparities(params IEnumerable<DisparityMeasure> measures) =>
        DisparityChart.Draw(measures.Any() ? measures : [DisparityMeasure.Ned, DisparityMeasure.Hellinger]);

    /// <summary>The replicates of a coefficient, with its estimate, corrected estimate and interval.</summary>
    /// <param name="bootstrap">The bootstrap.</param>
    /// <param name="term">The term; a panel for each if null.</param>
    public static GenericChart Bootstrap(BootstrapResult bootstrap, string? term = null) => BootstrapChart.Draw(bootstrap, term);

    /// <summary>Estimates and intervals, method by method.</summary>
    /// <param name="comparison">The fits.</param>
    /// <param name="term">The term; a panel for each if null.</param>
    public static GenericChart Forest(Comparison comparison, string? term = null) =>
        ForestChart.OfMethods(MethodSeries.Of(comparison.Fits), term, ComparisonReport.Failures(comparison));

    /// <summary>A fit's estimates and intervals beside those of maximum likelihood.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="term">The term; a panel for each if null.</param>
    public static GenericChart Forest(RegressionFit fit, string? term = null) =>
        ForestChart.OfMethods(MethodSeries.Beside(fit, Method.MaximumLikelihood), term, []);

    /// <summary>Estimates and intervals, group by group.</summary>
    /// <param name="groups">The fits.</param>
    /// <param name="term">The term; a panel for each if null.</param>
    public static GenericChart Forest(IEnumerable<GroupFit> groups, string? term = null) => ForestChart.OfGroups(FitOutcome.Of(groups), term);

    /// <summary>
    /// The estimates as one response moves: those of the fit, of maximum likelihood and, where it applies, of Huber's method.
    /// </summary>
    /// <param name="fit">The fit.</param>
    /// <param name="row">The row to move, counted from 1 in the original data; that with the largest residual if null.</param>
    /// <param name="term">The term; a panel for each if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static GenericChart Sensitivity(
        RegressionFit fit, int? row = null, string? term = null, CancellationToken cancellationToken = default) =>
        SensitivityChart.Draw(MethodSeries.Beside(fit, Method.MaximumLikelihood, Method.Huber), row, term, cancellationToken);

    /// <summary>Every method's estimates as one response moves.</summary>
    /// <param name="comparison">The fits.</param>
    /// <param name="row">The row to move, counted from 1 in the original data; that with the largest residual if null.</param>
    /// <param name="term">The term; a panel for each if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static GenericChart Sensitivity(
        Comparison comparison, int? row = null, string? term = null, CancellationToken cancellationToken = default) =>
        SensitivityChart.Draw(RobustFirst(comparison), row, term, cancellationToken);

    /// <summary>
    /// Sets the panels of several charts side by side in one chart, which keeps their lines and warnings.
    /// </summary>
    /// <param name="charts">Charts with x and y axes and no slider. They are left as they were.</param>
    /// <param name="columns">The most panels in a row; three if null, or two if there are four panels.</param>
    /// <param name="title">The line above the grid.</param>
    public static GenericChart Grid(IEnumerable<GenericChart> charts, int? columns = null, string? title = null) =>
        ChartGrid.Draw(charts, columns, title);

    private static MethodSeries[] RobustFirst(Comparison comparison) => MethodSeries.DefaultFirst(comparison.Fits);
}

using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>Every chart by name, for commands.</summary>
internal static class ChartCatalog
{
    private static readonly (Type Type, string Kind)[] Defaults =
    [
        (typeof(RegressionFit), "fit"), (typeof(BootstrapResult), "bootstrap"),
        (typeof(ConditionalDensity), "density"), (typeof(Comparison), "forest"),
        (typeof(IEnumerable<GroupFit>), "forest"), (typeof(GroupFit), "fit"), (typeof(DisparityMeasure), "disparities"),
        (typeof(IEnumerable<DisparityMeasure>), "disparities"), (typeof(Effects), "effects"),
        (typeof(RawData), "data"),
    ];

    public static IReadOnlyList<ChartKind> Kinds { get; } =
    [
        new("fit", "The data, or partial residuals, with the robust and maximum-likelihood fits.", ["covariate", "color"], subject =>
            subject is Comparison comparison ? (request, _) => Charts.Fit(comparison, request.Covariate, request.Color)
            : OfFit(subject, (fit, request, _) => Charts.Fit(fit, request.Covariate, request.Color))),
        new("data", "The data with no fit: a histogram, a scatter, boxes, or a line over dates.", ["color"], subject =>
            subject is RawData raw ? (request, _) => raw.Draw(request.Color)
            : OfFit(subject, (fit, request, _) => DataChart.Draw(ChartColumns.Of(fit, request.Color)))),
        Plain("diagnostics", "Residuals, Q-Q plot, weights and outlier map together.", Charts.Diagnostics),
        Plain("residuals", "Standardized residuals against fitted values.", Charts.Residuals),
        Plain("qq", "Standardized residuals against normal quantiles.", Charts.QQ),
        Plain("weights", "Each row's robustness weight.", Charts.Weights),
        Plain("spread", "The residuals against what the spread was found to follow.", Charts.Spread),
        Plain("outlier-map", "Standardized residuals against robust leverage.", Charts.OutlierMap),
        new("density", "The conditional density as a heat map.", ["covariate", "response"], subject =>
            subject is ConditionalDensity density ? (request, _) => Charts.Density(density, request.Covariate, request.Response)
            : OfFit(subject, (fit, request, token) => Charts.Density(fit, request.Covariate, request.Response, token))),
        new("slices", "The conditional density beside the fitted model, with a slider over a covariate.", ["covariate", "response"], subject =>
            subject is ConditionalDensity density ? (request, _) => Charts.Slices(density, request.Covariate, request.Response)
            : OfFit(subject, (fit, request, token) => Charts.Slices(fit, request.Covariate, request.Response, token))),
        new("bandwidths", "The cross-validation curves behind a kernel estimate's bandwidths.", [], subject =>
            (subject as ConditionalDensity ?? FitOf(subject)?.Density) is { } density ? (_, _) => Charts.Bandwidths(density) : null),
        new("profile", "The disparity's profile over a coefficient.", ["term"], subject =>
            OfFit(subject, (fit, request, token) => Charts.Profile(fit, request.Term, token))),
        new("disparities", "The function C and the residual adjustment function.", [], subject =>
            MeasuresOf(subject) is { } measures ? (_, _) => Charts.Disparities(measures) : null),
        new("bootstrap", "A bootstrap's replicates, with the estimate, corrected estimate and interval.", ["term"], subject =>
            subject is BootstrapResult bootstrap ? (request, _) => Charts.Bootstrap(bootstrap, request.Term) : null),
        new("effects", "Marginal means or slopes with their intervals.", ["covariate"], subject =>
            subject is Effects effects ? (request, token) => EffectsChart.Draw(effects, request.Covariate, token)
            : OfFit(subject, (fit, request, token) => EffectsChart.Draw(fit, request.Covariate, token))),
        new("forest", "Estimates and intervals by method or by group.", ["term"], subject =>
            subject is Comparison comparison ? (request, _) => Charts.Forest(comparison, request.Term)
            : subject is IEnumerable<GroupFit> groups ? (request, _) => Charts.Forest(groups, request.Term)
            : OfFit(subject, (fit, request, _) => Charts.Forest(fit, request.Term))),
        new("sensitivity", "How each method's estimates react as one response moves.", ["row", "term"], subject =>
            subject is Comparison comparison ? (request, token) => Charts.Sensitivity(comparison, request.Row, request.Term, token)
            : OfFit(subject, (fit, request, token) => Charts.Sensitivity(fit, request.Row, request.Term, token))),
        new("kernels", "The bumps that add up to the density at one row, with a slider over their width.", ["row", "covariate"], subject =>
            subject is ConditionalDensity density
                ? (request, token) => Charts.Kernels(density, request.Row, request.Covariate, token)
            : OfFit(subject, (fit, request, token) => Charts.Kernels(fit, request.Row, request.Covariate, token))),
        new("sliding-outlier", "Two fits, with a slider that moves one response away.", ["row", "covariate", "term"], subject =>
            OfFit(subject, (fit, request, token) => Charts.SlidingOutlier(fit, request.Row, request.Covariate, request.Term, token))),
        new("rounds", "Weighing and refitting, with a slider over the rounds.", ["covariate", "term"], subject =>
            OfFit(subject, (fit, request, token) => Charts.Rounds(fit, request.Covariate, request.Term, token))),
        new("resamples", "The bootstrap's samples and their refits, one at a time.", ["covariate", "term"], subject =>
            subject is BootstrapResult bootstrap
                ? (request, token) => Charts.Resamples(bootstrap, request.Covariate, request.Term, token)
            : OfFit(subject, (fit, request, token) => Charts.Resamples(fit, request.Covariate, request.Term, token))),
        new("coverage", "A hundred intervals against the truth, with a slider over their level.", ["term"], subject =>
            OfFit(subject, (fit, request, token) => Charts.Coverage(fit, request.Term, token))),
    ];

    public static bool Supports(Type type) => Defaults.Any(entry => type.IsAssignableTo(entry.Type));

    /// <summary>Draws a kind of chart, or the subject's usual one. An option that the chart would ignore is refused.</summary>
    public static IReadOnlyList<GenericChart> Draw(
        object subject, string? kind, ChartRequest request, CancellationToken cancellationToken = default)
    {
        string usual = Array.Find(Defaults, entry => entry.Type.IsInstanceOfType(subject)).Kind
            ?? throw new DisparityException(
                $"A {subject.GetType().Name} has no charts. Plot a fit, bootstrap, density, comparison or disparity.");
        ChartKind chosen = Choice.Named(Kinds, kind ?? usual, each => each.Name, "kind of chart");
        if (request.Given.Except(chosen.Options).FirstOrDefault() is string unused)
        {
            throw new DisparityException(
                $"The {chosen.Name} chart has no use for --{unused}. Leave it out, or choose: {Names(k => k.Options.Contains(unused))}.");
        }

        ChartKind.Painter draw = chosen.For(subject)
            ?? throw new DisparityException(
                $"This result has no {chosen.Name} chart. Choose from: {Names(each => each.For(subject) is not null)}.");
        return [draw(request, cancellationToken)];
    }

    private static string Names(Func<ChartKind, bool> suits) => string.Join(", ", Kinds.Where(suits).Select(kind => kind.Name));

    private static ChartKind Plain(string name, string description, Func<RegressionFit, GenericChart> draw) =>
        new(name, description, [], subject => OfFit(subject, (fit, _, _) => draw(fit)));

    private static ChartKind.Painter? OfFit(object subject, Func<RegressionFit, ChartRequest, CancellationToken, GenericChart> draw) =>
        FitOf(subject) is { } fit ? (request, token) => draw(fit, request, token) : null;

    private static RegressionFit? FitOf(object subject) => subject switch
    {
        BootstrapResult bootstrap => bootstrap.Fit,
        GroupFit group => group.Fit ?? throw new DisparityException($"The group '{group.Group}' has no fit to draw. {group.Error}"),
        _ => subject as RegressionFit,
    };

    private static IEnumerable<DisparityMeasure>? MeasuresOf(object subject) =>
        (subject as DisparityMeasure ?? FitOf(subject)?.Options.Disparity) is { } own
            ? [own, DisparityMeasure.Ned, DisparityMeasure.Hellinger]
            : subject as IEnumerable<DisparityMeasure>;
}

using System.Globalization;

namespace Disparity;

/// <summary>Every option of a fit and of a bootstrap, as the command line and the magic commands spell it.</summary>
/// <remarks>An enum's values stand in the order of its members. They are spelled out because reflection would slow every start.</remarks>
internal static class OptionCatalog
{
    private const string Power = "power:";

    public static IReadOnlyList<TextOption<FitOptions>> Fit { get; } =
    [
        new("family", "NAME", "The distribution of the response. Default: gaussian.",
            (o, v) => o with { Family = Family.BuiltIn[v.Index()] }, [.. Family.BuiltIn.Select(family => family.Name)]),
        new("link", "NAME", "The link. Default: identity for gaussian, logit for binomial and ordinal, else log.",
            (o, v) => o with { Link = (Link)v.Index() }, "logit", "probit", "cloglog", "identity", "log", "inverse", "sqrt"),
        new("trials", "NUMBER|COLUMN", "The trials behind each binomial response. Default: 1.",
            (o, v) => o with { Trials = IsNumber(v.Text) ? (Trials)v.Integer(1) : v.Column() }),
        new("scale", "FORMULA", "A formula for the log of the scale, such as \"~ x2\". Default: found from the data.",
            (o, v) => o with { Scale = v.Text }),
        new("zeros", "FORMULA", "A formula for the log odds of an extra zero, such as \"~ 1\" or \"~ x2\". Default: none.",
            (o, v) => o with { Zeros = v.Text }),
        new("start", "VALUES", "Starting values, such as \"a=1, b=0.5\", which make the formula a curve: y ~ a * exp(b * x).",
            (o, v) => o with { Start = v.Text }),
        new("weights", "COLUMN", "Prior weights: precisions in Gaussian and Gamma models, frequencies in the others.",
            (o, v) => o with { Weights = v.Column() }),
        new("sampling-weights", "COLUMN", "Survey weights: how many units of the population each row stands for.",
            (o, v) => o with { SamplingWeights = v.Column() }),
        new("cluster", "COLUMNS", "One or two columns, such as firm,year, within whose groups rows may be correlated.",
            (o, v) => o with { Cluster = v.List() }),
        new("serial", "COLUMN", "A column that orders the rows in time, where near rows may be correlated.",
            (o, v) => o with { Serial = v.Column() }),
        new("standard-errors", "NAME", "Where standard errors come from. Default: sandwich for weighted, model for ml.",
            (o, v) => o with { StandardErrors = (StandardErrors)v.Index() }, "model", "sandwich"),
        new("offset", "COLUMN", "A column to add to the linear predictor.",
            (o, v) => o with { Offset = v.Column() }),
        new("subset", "CONDITION", "Fit only the rows where this holds, such as \"age >= 18\". They keep their numbers.",
            (o, v) => o with { Subset = v.Text }),
        new("labels", "COLUMN", "A column that names the rows in diagnostics and charts.",
            (o, v) => o with { Labels = v.Column() }),
        new("method", "NAME", "The estimator. Default: weighted, where it applies.",
            (o, v) => o with { Method = v.Is("maximumlikelihood") ? Method.MaximumLikelihood : (Method)v.Index() },
            [.. MethodTraits.All.Select(method => method.Name)]),
        new("target", "NAME", "What the default method estimates: the mean without faults, or the typical row. Default: auto.",
            (o, v) => o with { Target = (Target)v.Index() }, "auto", "mean", "typical"),
        new("disparity", "NAME", "The disparity to minimize; power: takes any power above -1. Default: ned.",
            (o, v) => o with { Disparity = Measure(v) },
            DisparityMeasure.Ned.Name, DisparityMeasure.Hellinger.Name, DisparityMeasure.KullbackLeibler.Name, Power + "-0.25"),
        new("average", "NAME", "How a kernel method averages over the covariates. Default: observed.",
            (o, v) => o with { Average = (Average)v.Index() }, "observed", "integrated"),
        new("center-on", "COLUMNS", "The covariates that center the density, between commas, or none. Default: all.",
            (o, v) => o with { CenterOn = Columns(v) }),
        new("condition-on", "COLUMNS", "The covariates that the density is conditioned on, or none. Default: all.",
            (o, v) => o with { ConditionOn = Columns(v) }),
        new("center-responses", "COLUMNS", "The components of a vector response to center, or none. Default: the continuous ones.",
            (o, v) => o with { CenterResponses = Columns(v) }),
        new("bandwidth-rule", "NAME", "How bandwidths are chosen. Default: robust.",
            (o, v) => o with { BandwidthRule = (BandwidthRule)v.Index() }, "robust", "cross-validation", "likelihood"),
        new("centering-bandwidth", "H", "A fixed bandwidth for centering, in standard deviations of each covariate.",
            (o, v) => o with { CenteringBandwidth = v.Number("0.5") }),
        new("conditioning-bandwidth", "H", "A fixed bandwidth for conditioning, in standard deviations of each covariate.",
            (o, v) => o with { ConditioningBandwidth = v.Number("0.5") }),
        new("response-bandwidth", "H", "A fixed bandwidth for the response, in its own units.",
            (o, v) => o with { ResponseBandwidth = v.Number("0.5") }),
        new("kernel", "NAME", "The smoothing kernel. Default: gaussian.",
            (o, v) => o with { Kernel = (SmoothingKernel)v.Index() }, "gaussian", "epanechnikov"),
        new("centering", "NAME", "The smoother that centers the density. Default: nadaraya-watson.",
            (o, v) => o with { Centering = (Centering)v.Index() }, "nadaraya-watson", "local-linear"),
        new("integration", "NAME", "How a kernel method integrates over the response. Default: quadrature.",
            (o, v) => o with { Integration = (Integration)v.Index() }, "quadrature", "monte-carlo"),
        new("draws", "N", "The draws at each row under monte-carlo integration. Default: 101.",
            (o, v) => o with { Draws = v.Integer(1) }),
        new("seed", "S", "The seed of the bootstrap and of monte-carlo integration. Default: 1.",
            (o, v) => o with { Seed = v.Integer() }),
        new("level", "P", "The confidence level of the intervals. Default: 0.95.",
            (o, v) => o with { Level = Level(v) }),
    ];

    public static IReadOnlyList<TextOption<BootstrapOptions>> Bootstrap { get; } =
    [
        new("correction", "NAME", "How the bootstrap corrects for bias. Default: linear.",
            (o, v) => o with { Correction = (BiasCorrection)v.Index() }, "linear", "four-thirds", "none"),
        new("interval", "NAME", "How the bootstrap makes its intervals. Default: normal.",
            (o, v) => o with { Interval = (BootstrapInterval)v.Index() }, "normal", "percentile"),
        new("level", "P", "The confidence level of the intervals. Default: that of the fit.",
            (o, v) => o with { Level = Level(v) }),
        new("time-limit", "TIME", "Stop the bootstrap after this long, such as 30s or 5m, and keep the finished replicates.",
            (o, v) => o with { TimeLimit = v.Duration() }),
        new("threads", "N", "The most threads to use. The result does not depend on it. Default: one per processor.",
            (o, v) => o with { Threads = v.Integer(1) }),
    ];

    /// <summary>Sets each option of a table for which <paramref name="textOf"/> has text under its name.</summary>
    public static T Apply<T>(this IReadOnlyList<TextOption<T>> table, T options, Func<string, string?> textOf) =>
        table.Aggregate(options, (result, option) => textOf(option.Name) is { } text ? option.Apply(result, text) : result);

    private static bool IsNumber(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private static string[] Columns(OptionText value) => value.Is("none") ? [] : value.List();

    private static double Level(OptionText value)
    {
        var level = value.Number("0.95");
        OptionRules.CheckLevel(level);
        return level;
    }

    private static DisparityMeasure Measure(OptionText value)
    {
        if (value.Text.StartsWith(Power, StringComparison.OrdinalIgnoreCase))
        {
            return DisparityMeasure.PowerDivergence(new OptionText("disparity " + Power, value.Text[Power.Length..], []).Number("-0.25"));
        }

        DisparityMeasure[] named = [DisparityMeasure.Ned, DisparityMeasure.Hellinger, DisparityMeasure.KullbackLeibler];
        return value.Is("kl")
            ? DisparityMeasure.KullbackLeibler
            : named.ElementAtOrDefault(value.Index()) ?? throw value.Expected(Power + "-0.25");
    }
}

using Disparity.Reporting;
using Microsoft.Data.Analysis;

namespace Disparity.Interactive;

internal sealed class PredictMagic() : Magic("predict", "Predicts the response, with intervals, for each row of a table.", "predictions")
{
    private static readonly Parameter Interval =
        Choice<IntervalKind>("interval", "Whether the interval is for the mean or for a new response. Default: confidence.");

    private static readonly Parameter Scale = Choice<PredictionScale>("prediction-scale", "The scale of the prediction. Default: response.");
    private static readonly Parameter Level = new("level", "P", "The level of the intervals. Default: that of the fit.");

    public override IReadOnlyList<Parameter> Arguments => [ModelParameters.Fit, ModelParameters.Data];

    public override IReadOnlyList<string> Examples => ["#!predict fit soil", "#!predict fit soil --interval prediction --level 0.9"];

    protected override IEnumerable<Parameter> OwnOptions => [Interval, Scale, Level];

    public override MagicResult Run(MagicCall call)
    {
        var fit = call.Get<RegressionFit>(ModelParameters.Fit);
        var (interval, scale) = (Read(call, Interval, IntervalKind.Confidence), Read(call, Scale, PredictionScale.Response));
        double level = call.Line.Read(Level)?.Number("0.95") ?? fit.Options.Level;
        DataFrame predictions = fit.Predict(call.Get<DataFrame>(ModelParameters.Data), interval, scale, level);
        return MagicResult.Of(predictions, new Report($"Predictions from the {Formatters.Describe(fit)}")
            .AddFacts(("Interval", OptionRules.Name(interval)), ("Level", NumberText.Percent(level)), ("Scale", OptionRules.Name(scale)))
            .AddReport(predictions.ToReport())
            .AddWarnings(fit.Warnings));
    }

    private static Parameter Choice<T>(string name, string description)
        where T : struct, Enum => new(name, "NAME", description) { Values = Parameter.Words(Enum.GetValues<T>().Select(OptionRules.Name)) };

    private static T Read<T>(MagicCall call, Parameter choice, T fallback)
        where T : struct, Enum => call.Line.Read(choice) is { } text ? Enum.GetValues<T>()[text.Index()] : fallback;
}

using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

internal sealed class PredictCommand()
    : CommandDefinition("predict", "Predicts the response, with intervals, for each row of a table.", "predictions")
{
    private static readonly CommandParameter Interval = CommandParameter.Choice(
        "interval",
        "Whether the interval is for the mean or for a new response. Default: confidence.",
        "confidence",
        "prediction");

    public static CommandParameter Scale { get; } =
        CommandParameter.Choice("prediction-scale", "The scale of the predictions. Default: response.", "response", "link");

    public static CommandParameter Level { get; } =
        new("level", "P", "The level of the intervals. Default: that of the fit, 0.95.");

    public override IReadOnlyList<CommandParameter> Arguments => [Inputs.AnyFit, Inputs.NewData];

    public override IEnumerable<CommandParameter> Options => [Interval, Scale, Level, Inputs.UnseenLevels];

    public override IReadOnlyList<string> Examples =>
        ["#!predict fit soil", "#!predict saved soil --interval prediction --level 0.9"];

    public override CommandResult Run(CommandCall call)
    {
        var interval = (IntervalKind?)call.Read(Interval)?.Index() ?? IntervalKind.Confidence;
        var scale = (PredictionScale?)call.Read(Scale)?.Index() ?? PredictionScale.Response;
        double? level = call.Read(Level)?.Number("0.95");
        DataFrame newData = call.Table(Inputs.NewData);
        SavedFit fit = call.FitForNewRows();
        DataFrame predictions = fit.Predict(newData, interval, scale, level, call.CancellationToken);
        return CommandResult.Of(predictions, fit, view => new Report($"Predictions from the {Wording.Describe(fit)}")
            .AddFacts(
                ("Interval", OptionRules.Name(interval)),
                ("Level", NumberText.Percent(level ?? fit.Options.Level)),
                ("Scale", OptionRules.Name(scale)))
            .AddReport(OwnValues.Beside(newData, predictions, fit.Formula, view)));
    }
}

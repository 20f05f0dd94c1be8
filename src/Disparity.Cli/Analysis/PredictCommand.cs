using System.CommandLine;
using Disparity.Reporting;

namespace Disparity.Cli;

/// <summary><c>disparity predict</c>: a prediction and its interval for each row of a second table.</summary>
internal static class PredictCommand
{
    private const string NewData = "NEW-DATA";

    private static readonly string[] Intervals = ["confidence", "prediction"];
    private static readonly string[] Scales = ["response", "link"];

    public static Command Create()
    {
        var command = Invocation.ModelCommand("predict", "Fit a model, and predict the response for each row of a second table.");
        command.Add(new Argument<string>(NewData) { Description = "A file with the covariates to predict at." });
        return Invocation.Complete(
            command.With("interval", "NAME", "Whether the interval is for the mean or for a new response. Default: confidence.", Intervals)
                .With("prediction-scale", "NAME", "The scale of the prediction. Default: response.", Scales)
                .With(OptionCatalog.Fit),
            Run);
    }

    private static void Run(Invocation call)
    {
        var interval = (IntervalKind?)call.Parse.Value("interval", Intervals)?.Index() ?? IntervalKind.Confidence;
        var scale = (PredictionScale?)call.Parse.Value("prediction-scale", Scales)?.Index() ?? PredictionScale.Response;
        var newData = call.Load(NewData).Data;
        var fit = call.Fit();
        var predictions = fit.Predict(newData, interval, scale);
        TableOutput.Write(call, predictions, fit.Warnings, () => predictions.ToReport(int.MaxValue).AddWarnings(fit.Warnings));
    }
}

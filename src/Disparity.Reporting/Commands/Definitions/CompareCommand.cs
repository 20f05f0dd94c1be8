namespace Disparity.Reporting;

internal sealed class CompareCommand()
    : CommandDefinition("compare", "Fits one formula by several methods and shows them side by side.", "comparison")
{
    private static readonly TextOption<FitOptions> Method = Inputs.FitOption("method");

    private static readonly CommandParameter Methods =
        CommandParameter.Choice("methods", "The estimators, between commas. Default: those that suit the model.", Method.Values)
        with
        { Placeholder = "NAMES" };

    public override IReadOnlyList<CommandParameter> Arguments => [Inputs.Data, Inputs.Formula];

    public override IEnumerable<CommandParameter> Options => [Methods, .. Inputs.FitOptionsExcept(Method.Name)];

    public override IReadOnlyList<string> Examples =>
    [
        "#!compare soil \"plant ~ inorg + organic\"",
        "#!compare soil \"plant ~ inorg + organic\" --methods ml,huber,weighted",
    ];

    public override CommandResult Run(CommandCall call)
    {
        var methods = call.Read(Methods)?.List().Select(name => Method.Apply(new(), name).Method!.Value).ToList();
        FitOptions options = call.FitOptions();
        var comparison = Regression.Compare(call.Table(Inputs.Data), call.Formula, methods, options, call.CancellationToken);
        return CommandResult.Of(comparison, Show) with
        {
            Table = comparison.ToDataFrame,
            Warnings = comparison.Fits
                .SelectMany(fit => fit.Warnings.Select(warning => $"{OptionRules.Name(fit.Method)}: {warning.Message}"))
                .Concat(comparison.Failures.Select(failure => $"{OptionRules.Name(failure.Key)}: {failure.Value}")),
        };

        Report Show(ReportView view) =>
            view == ReportView.Page ? comparison.ToReport().AddChart(Charts.Forest(comparison)) : comparison.ToReport();
    }
}

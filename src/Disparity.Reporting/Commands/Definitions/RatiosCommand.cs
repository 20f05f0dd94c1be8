namespace Disparity.Reporting;

internal sealed class RatiosCommand()
    : CommandDefinition("ratios", "Gives a fit's odds ratios or rate ratios, with intervals.", "ratios")
{
    public override IReadOnlyList<CommandParameter> Arguments => [Inputs.Fit];

    public override IEnumerable<CommandParameter> Options => [PredictCommand.Level];

    public override IReadOnlyList<string> Examples => ["#!ratios damage", "#!ratios damage --level 0.99"];

    public override CommandResult Run(CommandCall call)
    {
        double? level = call.Read(PredictCommand.Level)?.Number("0.95");
        RegressionFit fit = call.Fit();
        return CommandResult.Of(fit.Ratios(level), fit, _ => RatioReport.Create(fit, level ?? fit.Options.Level));
    }
}

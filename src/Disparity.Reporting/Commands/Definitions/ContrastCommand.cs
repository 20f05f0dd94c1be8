namespace Disparity.Reporting;

internal sealed class ContrastCommand()
    : CommandDefinition("contrast", "Estimates linear combinations of a fit's coefficients, with intervals.", "contrasts")
{
    private static readonly CommandParameter Combinations = new(
        "COMBINATIONS", "", "One combination in double quotes, such as \"2 * x1 - x2\", or several between semicolons.");

    public override IReadOnlyList<CommandParameter> Arguments => [Inputs.Fit, Combinations];

    public override IEnumerable<CommandParameter> Options => [PredictCommand.Level];

    public override IReadOnlyList<string> Examples =>
        ["#!contrast fit \"inorg - organic\"", "#!contrast damage \"(blockB2 + blockB3) / 2; blockB2 = blockB3\""];

    public override CommandResult Run(CommandCall call)
    {
        double? level = call.Read(PredictCommand.Level)?.Number("0.95");
        RegressionFit fit = call.Fit();
        CoefficientTable contrasts = fit.Contrasts(call.Text(Combinations.Name)!).AtLevel(level ?? fit.Options.Level);
        return CommandResult.Of(contrasts, Show) with
        {
            Table = contrasts.ToDataFrame,
            Warnings = fit.Warnings.Select(warning => warning.Message),
        };

        Report Show(ReportView view) =>
            new Report($"Contrasts from the {Wording.Describe(fit)}").AddReport(contrasts.ToReport()).AddWarnings(fit.Warnings);
    }
}

namespace Disparity.Reporting;

internal sealed class DiagnoseCommand()
    : CommandDefinition("diagnose", "Finds a fit's unusual rows, with their residuals, weights and leverage.", "diagnostics")
{
    public static CommandParameter Rate { get; } =
        new("false-alarm-rate", "P", "The chance that clean data get any outlier flag. Default: 0.05.");

    public override IReadOnlyList<CommandParameter> Arguments => [Inputs.Fit];

    public override IEnumerable<CommandParameter> Options => [Rate];

    public override IReadOnlyList<string> Examples =>
        ["#!diagnose fit", "#!diagnose fit --false-alarm-rate 0.01 --name rows"];

    public static double ReadRate(CommandCall call) => call.Read(Rate)?.Number("0.01") ?? RowResiduals.DefaultFalseAlarmRate;

    public override CommandResult Run(CommandCall call)
    {
        double rate = ReadRate(call);
        RegressionFit fit = call.Fit();
        return CommandResult.Of(fit.Diagnostics(rate), fit, view => view == ReportView.Text
            ? OutlierReport.Create(fit, rate)
            : OutlierReport.Create(fit, rate).AddChart(new DiagnosticCharts(fit, rate).All()));
    }
}

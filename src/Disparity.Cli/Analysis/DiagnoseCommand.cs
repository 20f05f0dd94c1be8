using System.CommandLine;
using Disparity.Reporting;

namespace Disparity.Cli;

/// <summary><c>disparity diagnose</c>: the unusual rows as text or HTML, and every row as JSON or CSV.</summary>
internal static class DiagnoseCommand
{
    public static Command Create() => Invocation.Complete(
        Invocation.ModelCommand("diagnose", "Show each row's residual, weight and leverage, and which rows are outliers.")
            .With("false-alarm-rate", "P", "The chance that clean data get any outlier flag. Default: 0.05.")
            .With(OptionCatalog.Fit),
        Run);

    private static void Run(Invocation call)
    {
        var rate = call.Parse.Value("false-alarm-rate")?.Number("0.01") ?? RowResiduals.DefaultFalseAlarmRate;
        var fit = call.Fit();
        TableOutput.Write(call, fit.Diagnostics(rate), fit.Warnings, () =>
        {
            var report = OutlierReport.Create(fit, rate).AddWarnings(fit.Warnings);
            return call.Format == OutputFormat.Html && rate == RowResiduals.DefaultFalseAlarmRate ? report.AddChart(Charts.Diagnostics(fit)) : report;
        });
    }
}

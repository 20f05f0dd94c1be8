using Disparity.Reporting;

namespace Disparity.Interactive;

internal sealed class DiagnoseMagic() : Magic("diagnose", "Shows a fit's unusual rows and residual charts.", "diagnostics")
{
    private static readonly Parameter Rate = new("false-alarm-rate", "P", "The chance that clean data get any outlier flag. Default: 0.05.");

    public override IReadOnlyList<Parameter> Arguments => [ModelParameters.Fit];

    public override IReadOnlyList<string> Examples => ["#!diagnose fit", "#!diagnose fit --false-alarm-rate 0.01 --name rows"];

    protected override IEnumerable<Parameter> OwnOptions => [Rate];

    public override MagicResult Run(MagicCall call)
    {
        var fit = call.Get<RegressionFit>(ModelParameters.Fit);
        double rate = call.Line.Read(Rate)?.Number("0.01") ?? RowResiduals.DefaultFalseAlarmRate;
        var rows = fit.Diagnostics(rate);
        Report report = OutlierReport.Create(fit, rate).AddWarnings(fit.Warnings).AddChart(Charts.Diagnostics(fit));
        bool isUsualRate = rate == RowResiduals.DefaultFalseAlarmRate;
        return MagicResult.Of(rows, isUsualRate ? report : report.AddNote("The charts mark outliers at the default rate."));
    }
}

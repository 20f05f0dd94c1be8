using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

internal sealed class AugmentCommand()
    : CommandDefinition("augment", "Gives the table back with each row's fit, weight and outlier flag.", "augmented")
{
    public override IReadOnlyList<CommandParameter> Arguments => [Inputs.Fit];

    public override IEnumerable<CommandParameter> Options => [DiagnoseCommand.Rate];

    public override IReadOnlyList<string> Examples => ["#!augment fit"];

    public override CommandResult Run(CommandCall call)
    {
        double rate = DiagnoseCommand.ReadRate(call);
        RegressionFit fit = call.Fit();
        DataFrame table = fit.Augment(rate);
        return CommandResult.Of(table, fit, view =>
        {
            Report report = new Report($"The table, with the {Wording.Describe(fit)}")
                .AddReport(view == ReportView.Cell ? table.ToReport() : table.ToReport(int.MaxValue));
            string[] renamed = [.. table.Columns.Skip(fit.Model.Frame.Source.Columns.Count)
                .Select(column => column.Name)
                .Where(name => name.EndsWith('_'))];
            return renamed.Length == 0
                ? report
                : report.AddNote($"The table's columns keep their names, so the fit's go by {Phrases.List(renamed)}.");
        });
    }
}

using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

internal sealed class ScreenCommand()
    : CommandDefinition("screen", "Judges whether the response of each new row is an outlier.", "screened")
{
    private static readonly CommandParameter Level =
        new("level", "P", "The chance that a row which follows the model is not flagged. Default: 0.999.");

    public override IReadOnlyList<CommandParameter> Arguments => [Inputs.AnyFit, Inputs.NewData];

    public override IEnumerable<CommandParameter> Options => [Level, Inputs.UnseenLevels];

    public override IReadOnlyList<string> Examples => ["#!screen fit soil", "#!screen saved soil --level 0.99"];

    public override CommandResult Run(CommandCall call)
    {
        double level = call.Read(Level)?.Number("0.999") ?? Screening.DefaultLevel;
        DataFrame newData = call.Table(Inputs.NewData);
        SavedFit fit = call.FitForNewRows();
        DataFrame verdicts = fit.Screen(newData, level);
        int[] flagged = [.. ((BooleanDataFrameColumn)verdicts["outlier"]).Index().Where(row => row.Item == true)
            .Select(row => row.Index)];

        // The first and last rows of a long table would hide the few that matter.
        bool hidesRows = verdicts.Rows.Count > DataFrameReport.DefaultRows && flagged.Length > 0;
        return CommandResult.Of(verdicts, fit, view => new Report($"New rows against the {Wording.Describe(fit)}")
            .AddFacts(
                ("Level", NumberText.Percent(level)),
                ("Outliers", $"{NumberText.Count(flagged.Length)} of {NumberText.Count(verdicts.Rows.Count, "row")}"))
            .AddReport(OwnValues.Beside(newData, verdicts, fit.Formula, view, hidesRows && view == ReportView.Cell ? flagged : null)));
    }
}

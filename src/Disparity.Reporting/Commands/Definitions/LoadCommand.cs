namespace Disparity.Reporting;

internal sealed class LoadCommand() : CommandDefinition("load", "Reads and shows a fit that --save wrote.", "saved")
{
    private static readonly CommandParameter Source = new("FILE", "", "The saved fit.");

    public override IReadOnlyList<CommandParameter> Arguments => [Source];

    public override IEnumerable<CommandParameter> Options => [];

    public override IReadOnlyList<string> Examples => ["#!load soil.fit.json", "#!load soil.fit.json --name model"];

    public override bool ReadsTables => false;

    public override CommandResult Run(CommandCall call)
    {
        SavedFit saved = call.LoadFit(call.Text(Source.Name)!);
        return CommandResult.Of(saved, _ => SavedFitReport.Create(saved)) with
        {
            Table = saved.Coefficients.ToDataFrame,
            MoreTables = [("logScale", saved.LogScale.ToDataFrame)],
            Warnings = saved.Warnings.Select(warning => warning.Message),
        };
    }
}

namespace Disparity.Reporting;

internal sealed class DescribeCommand() : CommandDefinition(
    "describe", "Summarizes each column: missing values, quartiles, mean and sd, or the commonest levels.", "description")
{
    public override IReadOnlyList<CommandParameter> Arguments => [Inputs.Data];

    public override IEnumerable<CommandParameter> Options => [];

    public override IReadOnlyList<string> Examples => ["#!describe soil"];

    public override CommandResult Run(CommandCall call)
    {
        TableDescription description = call.Table(Inputs.Data).Describe();
        return CommandResult.Of(description, _ => description.ToReport()) with
        {
            Table = description.ToDataFrame,
            Warnings = description.Warnings,
        };
    }
}

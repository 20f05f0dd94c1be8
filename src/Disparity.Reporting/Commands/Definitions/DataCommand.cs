using Disparity.Data;
using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

internal sealed class DataCommand()
    : CommandDefinition("data", "Reads a CSV, text, Excel or Parquet file, or a built-in data set, and shows how.", "data")
{
    private static CommandParameter Source => field ??=
        new("FILE", "", "A path, or the name of a built-in data set. Without it, lists the data sets.")
        {
            Values = [.. Datasets.All.Select(set => (set.Name, set.Description))],
            IsOptional = true,
        };

    public override IReadOnlyList<CommandParameter> Arguments => [Source];

    public override IEnumerable<CommandParameter> Options => ReadCatalog.Options.Select(CommandParameter.From);

    public override IReadOnlyList<string> Examples =>
        ["#!data phosphorus --name soil", "#!data carrots --name carrots", "#!data"];

    public override CommandResult Run(CommandCall call)
    {
        if (call.Text(Source.Name) is null)
        {
            return new(_ => Describe(Datasets.All)) { Table = ListOfDatasets };
        }

        DataFile file = call.Load(Source);
        return CommandResult.Of(file.Data, _ => file.ToReport()) with { Table = () => file.Data };
    }

    public static Report Describe(IEnumerable<Dataset> sets) => sets.Aggregate(new Report(), (report, set) =>
        report.AddHeading($"{set.Name}: {set.Formula}", level: 2).AddParagraph(set.Description).AddNote(set.Source));

    private static DataFrame ListOfDatasets() => Tables.Of(
        Tables.Texts("name", Datasets.All.Select(set => set.Name)),
        Tables.Texts("formula", Datasets.All.Select(set => set.Formula)),
        Tables.Texts("description", Datasets.All.Select(set => set.Description)),
        Tables.Texts("source", Datasets.All.Select(set => set.Source)));
}

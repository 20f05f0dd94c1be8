using Disparity.Data;
using Disparity.Reporting;

namespace Disparity.Interactive;

internal sealed class DataMagic() : Magic("data", "Reads a CSV, text or Excel file, or a built-in data set.", "data")
{
    private static readonly Parameter Source = new("FILE", "", "A path, or the name of a built-in data set. Without it, lists the data sets.")
    {
        Values = [.. Datasets.All.Select(set => (set.Name, set.Description))],
        IsOptional = true,
    };

    public override IReadOnlyList<Parameter> Arguments => [Source];

    public override IReadOnlyList<string> Examples => ["#!data phosphorus --name soil", "#!data"];

    protected override IEnumerable<Parameter> OwnOptions => [.. ReadCatalog.Options.Select(Parameter.From), TimeLimit];

    public override MagicResult Run(MagicCall call)
    {
        if (call.Line[Source] is not { } source)
        {
            return Options.Any(call.Line.Has) ? throw call.Line.Missing(Source) : new(ResultTypes.ReportOf(Datasets.All));
        }

        ReadOptions options = ReadCatalog.Options.Apply(new ReadOptions(), call.Line.TextOf);
        var file = DataFile.LoadFileOrDataset(source.Text, options, call.CancellationToken);
        return MagicResult.Of(file.Data, file.ToReport());
    }
}

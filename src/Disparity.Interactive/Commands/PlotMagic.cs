using Disparity.Reporting;

namespace Disparity.Interactive;

internal sealed class PlotMagic() : Magic("plot", "Draws a chart of a result.", "chart")
{
    private static readonly Parameter Subject = new("RESULT", "", "A variable that holds a fit, bootstrap, density, comparison or disparity.")
    {
        Variable = new("a fit, bootstrap, density or comparison", "#!fit", ChartCatalog.Supports),
        IsOptional = true,
    };

    private static readonly Parameter Kind = new("KIND", "", "The chart. Default: the result's usual one.")
    {
        Values = [.. ChartCatalog.Kinds.Select(kind => (kind.Name, kind.Description))],
        IsOptional = true,
    };

    private static readonly Parameter Covariate = new("covariate", "COLUMN", "The covariate along the horizontal axis or the slider.");
    private static readonly Parameter Response = new("response", "COLUMN", "The component of a vector response.");
    private static readonly Parameter Term = new("term", "TERM", "The coefficient to draw.");
    private static readonly Parameter Row = new("row", "N", "The row whose response a sensitivity curve moves, counted from 1.");
    private static readonly Parameter Reload = new("reload", "", "Load the script that makes charts interactive again.");

    public override IReadOnlyList<Parameter> Arguments => [Subject, Kind];

    public override IReadOnlyList<string> Examples =>
        ["#!plot fit", "#!plot paper slices --covariate inorg", "#!plot fit sensitivity --row 17 --term inorg", "#!plot --reload"];

    protected override IEnumerable<Parameter> OwnOptions => [Covariate, Response, Term, Row, Reload, TimeLimit];

    public override MagicResult Run(MagicCall call)
    {
        MagicLine line = call.Line;
        if (!line.Has(Subject))
        {
            return Options.Where(line.Has).SequenceEqual([Reload])
                ? new(new Report().AddNote("Charts are interactive again.")) { HasChartScript = true }
                : throw line.Missing(Subject);
        }

        var request = new ChartRequest
        {
            Covariate = line.Read(Covariate)?.Column(),
            Response = line.Read(Response)?.Column(),
            Term = line.Read(Term)?.Text,
            Row = line.Read(Row)?.Integer(1),
        };
        var chart = ChartCatalog.Draw(call.Get<object>(Subject), line[Kind]?.Text, request, call.CancellationToken).Single();
        return MagicResult.Of(chart) with { HasChartScript = line.Has(Reload) };
    }
}

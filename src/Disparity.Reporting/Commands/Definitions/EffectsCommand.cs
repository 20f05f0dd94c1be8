namespace Disparity.Reporting;

internal sealed class EffectsCommand() : CommandDefinition(
    "effects", "Finds a factor's marginal means or a covariate's slope, and their pairwise differences.", "effects")
{
    private static readonly CommandParameter Of =
        new("of", "COLUMN", "The factor, the factors as in a:b, or the numeric covariate. Required.");

    private static readonly CommandParameter Within =
        new("within", "COLUMNS", "Factors for each of whose levels to find the effects, between commas.");

    private static readonly CommandParameter At =
        new("at", "VALUES", "Values of covariates at which to find the effects, as in \"day=21\" or \"day=0,10,21; dose=2\".");

    private static readonly CommandParameter Over = CommandParameter.Choice(
        "over",
        "Average over a balanced grid with numeric covariates at their means, or over the data's rows. Default: grid.",
        "grid",
        "rows");

    private static readonly CommandParameter Table = CommandParameter.Choice(
        "table", "Which table CSV holds; JSON has both. Default: estimates.", "estimates", "differences") with
    {
        IsCommandLineOnly = true,
    };

    public override IReadOnlyList<CommandParameter> Arguments => [Inputs.Fit];

    public override IEnumerable<CommandParameter> Options =>
        [Of, Within, At, Over, PredictCommand.Scale, PredictCommand.Level, Table];

    public override IReadOnlyList<string> Examples =>
    [
        "#!effects fit --of inorg",
        "#!effects damage --of block --prediction-scale link",
        "#!effects damage --of block --at \"logdose=1.6,2.2\"",
    ];

    public override CommandResult Run(CommandCall call)
    {
        string of = call.Read(Of)?.Text
            ?? throw Refusal.Of($"Say whose effects to find: add --of and a column of the formula.");
        var options = new EffectOptions
        {
            Within = call.Read(Within)?.List() ?? [],
            At = call.Read(At)?.Text,
            Over = (EffectAverage?)call.Read(Over)?.Index() ?? EffectAverage.Grid,
            PredictionScale = (PredictionScale?)call.Read(PredictCommand.Scale)?.Index() ?? PredictionScale.Response,
            Level = call.Read(PredictCommand.Level)?.Number("0.95"),
        };
        bool wantsDifferences = call.Read(Table)?.Index() == 1;
        Effects effects = call.Fit().Effects(of, options, call.CancellationToken);
        return CommandResult.Of(effects, Show) with
        {
            Table = () => effects.Estimates,
            MoreTables = effects.PairCount <= Effects.MostPairs ? [("differences", () => effects.Differences)] : [],
            Csv = wantsDifferences ? () => effects.Differences.ToCsv() : null,
            Disagreement = () => effects.Fit.Disagreement,
            Warnings = effects.Warnings.Select(warning => warning.Message),
        };

        // A lone slope makes no picture.
        Report Show(ReportView view) => view == ReportView.Text || effects.Rows.Count == 1
            ? effects.ToReport()
            : effects.ToReport().AddChart(Charts.Effects(effects));
    }
}

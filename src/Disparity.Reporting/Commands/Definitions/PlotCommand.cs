namespace Disparity.Reporting;

internal sealed class PlotCommand() : CommandDefinition("plot", "Draws a table's data, or a chart of a result.", "chart")
{
    private static readonly CommandParameter Covariate =
        new("covariate", "COLUMN", "The covariate along the horizontal axis or the slider.");

    private static readonly CommandParameter Response = new("response", "COLUMN", "The component of a vector response.");
    private static readonly CommandParameter Term = new("term", "TERM", "The coefficient to draw.");

    private static readonly CommandParameter Row =
        new("row", "N", "The row whose response is moved, or at which kernels are added up, counted from 1.");

    private static readonly CommandParameter Color =
        new("color", "COLUMN", "The column whose levels get a color each, and in a fit's chart a curve each.");

    // Made when first asked for, so that the other commands never load Plotly.NET.
    public static CommandParameter Kind => field ??=
        new("KIND", "", "The chart. Default: the result's usual one. After a table in a notebook, a formula.")
        {
            Values = [.. ChartCatalog.Kinds.Select(kind => (kind.Name, kind.Description))],
            IsOptional = true,
        };

    /// <summary>The options of a fit that a chart of raw data heeds too.</summary>
    public static IEnumerable<CommandParameter> DataOptions =>
        [CommandParameter.From(Inputs.FitOption("subset")), CommandParameter.From(Inputs.FitOption("labels"))];

    public override IReadOnlyList<CommandParameter> Arguments => [Inputs.Result, Kind];

    public override IEnumerable<CommandParameter> Options => [Covariate, Color, Response, Term, Row, .. DataOptions];

    public override IReadOnlyList<string> Examples =>
    [
        "#!plot fit",
        "#!plot soil \"plant ~ inorg\" --color organic",
        "#!plot paper slices --covariate inorg",
        "#!plot fit sensitivity --row 17 --term inorg",
    ];

    public override bool IsPicture => true;

    public override CommandResult Run(CommandCall call)
    {
        var request = new ChartRequest
        {
            Covariate = call.Read(Covariate)?.Column(),
            Color = call.Read(Color)?.Column(),
            Response = call.Read(Response)?.Column(),
            Term = call.Read(Term)?.Text,
            Row = call.Read(Row)?.Integer(1),
        };
        object subject = call.Result();
        string? kind = subject is RawData ? null : call.Text(Kind.Name);
        var chart = ChartCatalog.Draw(subject, kind, request, call.CancellationToken).Single();
        var fit = subject as RegressionFit;
        return CommandResult.Of(chart, Show) with { Warnings = fit?.Warnings.Select(warning => warning.Message) ?? [] };

        Report Show(ReportView view) => view == ReportView.Page && fit is not null
            ? new Report(fit.Formula).AddWarnings(fit.Warnings).AddChart(chart)
            : new Report(view == ReportView.Page ? (subject as RawData)?.Formula : null).AddChart(chart);
    }
}

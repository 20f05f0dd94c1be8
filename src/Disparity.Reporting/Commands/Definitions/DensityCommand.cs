using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

internal sealed class DensityCommand()
    : CommandDefinition("density", "Estimates the conditional density of a response, with no model.", "density")
{
    private static readonly string[] ModelOnly =
        ["link", "scale", "zeros", "start", "offset", "disparity", "average", "integration", "draws", "seed",
        "sampling-weights", "cluster", "serial", "standard-errors"];

    public override IReadOnlyList<CommandParameter> Arguments => [Inputs.Data, Inputs.Formula];

    // The level is that of the quantiles in JSON and CSV.
    public override IEnumerable<CommandParameter> Options =>
        Inputs.FitOptionsExcept(ModelOnly).Select(option => option with { IsCommandLineOnly = option.Name == "level" });

    public override IReadOnlyList<string> Examples =>
    [
        "#!density soil \"plant ~ inorg\"",
        "#!density soil \"plant ~ inorg + organic\" --condition-on inorg --bandwidth-rule cross-validation",
    ];

    public override CommandResult Run(CommandCall call)
    {
        FitOptions options = call.FitOptions();
        var density = Regression.Density(call.Table(Inputs.Data), call.Formula, options, call.CancellationToken);
        return CommandResult.Of(density, Show) with
        {
            Table = () => Summaries(density, options.Level),
            Warnings = density.Warnings.Select(warning => warning.Message),
        };

        Report Show(ReportView view) => view == ReportView.Page && density.Frame.Covariates.Count > 0
            ? density.ToReport().AddChart(Charts.Density(density))
            : density.ToReport();
    }

    private static DataFrame Summaries(ConditionalDensity density, double level)
    {
        var frame = density.Frame;
        var distributions = density.Evaluate(frame.Covariates, frame.Count);
        var table = new DataFrame(new StringDataFrameColumn("row", Enumerable.Range(0, frame.Count).Select(frame.RowLabel)));
        foreach (var (k, response) in density.Responses.Index())
        {
            var prefix = density.Responses.Count > 1 ? response + ":" : "";
            Add(prefix + "mean", at => at.Mean(k));
            Add(prefix + "median", at => at.Quantile(0.5, k));
            Add(prefix + "lower", at => at.Quantile((1 - level) / 2, k));
            Add(prefix + "upper", at => at.Quantile((1 + level) / 2, k));
        }

        return table;

        void Add(string name, Func<ConditionalDistribution, double> summary) =>
            table.Columns.Add(new DoubleDataFrameColumn(name, distributions.Select(at => at is null ? (double?)null : summary(at))));
    }
}

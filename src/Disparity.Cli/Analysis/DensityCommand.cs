using System.CommandLine;
using Disparity.Reporting;
using Microsoft.Data.Analysis;

namespace Disparity.Cli;

/// <summary><c>disparity density</c>: the kernel estimate's bandwidths and charts, or its mean and quantiles at each row.</summary>
internal static class DensityCommand
{
    private static readonly string[] ModelOnly = ["link", "scale", "offset", "disparity", "average", "integration", "draws", "seed"];

    public static Command Create() => Invocation.Complete(
        Invocation.ModelCommand("density", "Estimate the conditional density of a response, with no model.")
            .With([.. OptionCatalog.Fit.Where(option => !ModelOnly.Contains(option.Name))]),
        Run);

    private static void Run(Invocation call)
    {
        var options = call.FitOptions();
        var density = Regression.Density(call.Data(), call.Formula, options, call.CancellationToken);
        var table = call.Format is OutputFormat.Json or OutputFormat.Csv ? Summaries(density, options.Level) : new();
        TableOutput.Write(call, table, density.Warnings, () =>
            call.Format == OutputFormat.Html && density.Frame.Covariates.Count > 0
                ? density.ToReport().AddChart(Charts.Density(density))
                : density.ToReport());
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

using System.CommandLine;
using Disparity.Reporting;

namespace Disparity.Cli;

/// <summary><c>disparity plot</c>: one chart of a fit, as a page.</summary>
internal static class PlotCommand
{
    public static Command Create()
    {
        var command = Invocation.ModelCommand("plot", "Draw one chart of a fit as an HTML page.");
        command.Add(new Argument<string>("KIND")
        {
            Description = "The chart, such as fit, diagnostics, outlier-map, profile, sensitivity or slices. Default: fit.",
            Arity = ArgumentArity.ZeroOrOne,
        });
        return Invocation.Complete(
            command.With("covariate", "COLUMN", "The covariate along the horizontal axis or the slider.")
                .With("response", "COLUMN", "The component of a vector response.")
                .With("term", "TERM", "The coefficient to draw.")
                .With("row", "N", "The row whose response a sensitivity curve moves, counted from 1.")
                .With(OptionCatalog.Fit),
            Run);
    }

    private static void Run(Invocation call)
    {
        if (call.Format != OutputFormat.Html)
        {
            throw Refusal.Of($"A chart is an HTML page. Add --output chart.html, or --format html.");
        }

        var request = new ChartRequest
        {
            Covariate = call.Parse.Value("covariate")?.Column(),
            Response = call.Parse.Value("response")?.Column(),
            Term = call.Parse.Text("term"),
            Row = call.Parse.Value("row")?.Integer(1),
        };
        var fit = call.Fit();
        var chart = ChartCatalog.Draw(fit, call.Parse.GetValue<string>("KIND"), request, call.CancellationToken)[0];
        TableOutput.Write(call, new(), fit.Warnings, () => new Report(fit.Formula).AddChart(chart).AddWarnings(fit.Warnings));
    }
}

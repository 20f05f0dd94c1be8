using System.CommandLine;
using Disparity.Reporting;

namespace Disparity.Cli;

/// <summary><c>disparity compare</c>: one formula by several methods.</summary>
internal static class CompareCommand
{
    public static Command Create() => Invocation.Complete(
        Invocation.ModelCommand("compare", "Fit one formula by several methods, side by side.")
            .With("methods", "NAMES", "The estimators, between commas. Default: those that suit the model.", MethodOption.Values)
            .With([.. OptionCatalog.Fit.Where(option => option != MethodOption)]),
        Run);

    private static TextOption<FitOptions> MethodOption { get; } = OptionCatalog.Fit.First(option => option.Name == "method");

    private static void Run(Invocation call)
    {
        var methods = call.Parse.Value("methods")?.List().Select(name => MethodOption.Apply(new(), name).Method!.Value).ToList();
        var options = call.FitOptions();
        var comparison = Regression.Compare(call.Data(), call.Formula, methods, options, call.CancellationToken);
        FitWarning[] warnings =
        [
            .. comparison.Fits.SelectMany(fit => fit.Warnings.Select(warning => Of(fit.Method, warning.Kind, warning.Message))),
            .. comparison.Failures.Select(failure => Of(failure.Key, WarningKind.NotConverged, failure.Value)),
        ];
        TableOutput.Write(call, comparison.ToDataFrame(), warnings, () =>
            call.Format == OutputFormat.Html ? comparison.ToReport().AddChart(Charts.Forest(comparison)) : comparison.ToReport());
    }

    private static FitWarning Of(Method method, WarningKind kind, string message) => new(kind, $"{OptionRules.Name(method)}: {message}");
}

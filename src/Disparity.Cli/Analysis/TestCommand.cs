using System.CommandLine;
using Disparity.Reporting;

namespace Disparity.Cli;

/// <summary><c>disparity test</c>: tests of each term, or against a smaller model.</summary>
internal static class TestCommand
{
    private static readonly string[] Kinds = ["wald", "disparity-difference"];

    public static Command Create() => Invocation.Complete(
        Invocation.ModelCommand("test", "Test each term of a model, or the model against a smaller one.")
            .With("against", "FORMULA", "The smaller model. Default: the model without each term in turn.")
            .With("kind", "NAME", "The test statistic. Default: wald.", Kinds)
            .With(OptionCatalog.Fit),
        Run);

    private static void Run(Invocation call)
    {
        var kind = (TestKind?)call.Parse.Value("kind", Kinds)?.Index() ?? TestKind.Wald;
        var fit = call.Fit();
        var tests = call.Parse.Text("against") is { } smaller
            ? fit.TestFormula(smaller, kind, call.CancellationToken)
            : fit.TestTerms(kind, call.CancellationToken);
        TableOutput.Write(call, tests, fit.Warnings, () => tests.ToReport(int.MaxValue).AddWarnings(fit.Warnings));
    }
}

using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

internal sealed class TestCommand()
    : CommandDefinition("test", "Tests each term of a fit, or the fit against a smaller model.", "tests")
{
    private static readonly CommandParameter Against =
        new("against", "FORMULA", "The smaller model. Default: the model without each term in turn.");

    private static readonly CommandParameter Kind =
        CommandParameter.Choice("kind", "The test statistic. Default: wald.", "wald", "disparity-difference");

    public override IReadOnlyList<CommandParameter> Arguments => [Inputs.Fit];

    public override IEnumerable<CommandParameter> Options => [Against, Kind];

    public override IReadOnlyList<string> Examples =>
        ["#!test fit", "#!test fit --against \"plant ~ inorg\" --kind disparity-difference"];

    public override CommandResult Run(CommandCall call)
    {
        var kind = (TestKind?)call.Read(Kind)?.Index() ?? TestKind.Wald;
        string? smaller = call.Read(Against)?.Text;
        RegressionFit fit = call.Fit();
        DataFrame tests = smaller is null
            ? fit.TestTerms(kind, call.CancellationToken)
            : fit.TestFormula(smaller, kind, call.CancellationToken);
        return CommandResult.Of(tests, fit, _ => TestReport.Create(fit, tests, kind, isOfTerms: smaller is null));
    }
}

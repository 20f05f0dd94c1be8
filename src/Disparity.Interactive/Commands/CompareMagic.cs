using Microsoft.Data.Analysis;

namespace Disparity.Interactive;

internal sealed class CompareMagic() : Magic("compare", "Fits one formula by several methods and shows them side by side.", "comparison")
{
    private static readonly TextOption<FitOptions> Method = OptionCatalog.Fit.Single(option => option.Name == "method");

    private static readonly Parameter Methods = new("methods", "NAMES", "The estimators, between commas. Default: those that suit the model.")
    {
        Values = Parameter.Words(Method.Values),
    };

    public override IReadOnlyList<Parameter> Arguments => [ModelParameters.Data, ModelParameters.Formula];

    public override IReadOnlyList<string> Examples =>
        ["#!compare soil \"plant ~ inorg + organic\"", "#!compare soil \"plant ~ inorg + organic\" --methods ml,huber,weighted"];

    protected override IEnumerable<Parameter> OwnOptions => [Methods, .. ModelParameters.FitOptionsExcept(Method.Name), TimeLimit];

    public override MagicResult Run(MagicCall call)
    {
        Method[]? methods = call.Line.Read(Methods)?.List().Select(name => Method.Apply(new(), name).Method!.Value).ToArray();
        return MagicResult.Of(Regression.Compare(
            call.Get<DataFrame>(ModelParameters.Data), call.ReadFormula(), methods, call.ReadFitOptions(), call.CancellationToken));
    }
}

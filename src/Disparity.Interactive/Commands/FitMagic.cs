using Microsoft.Data.Analysis;

namespace Disparity.Interactive;

internal sealed class FitMagic() : Magic("fit", "Fits a regression, robustly unless told otherwise.", "fit")
{
    private static readonly Parameter By = new("by", "COLUMN", "Fit each group of rows on its own. The result is a list of fits.");

    public override IReadOnlyList<Parameter> Arguments => [ModelParameters.Data, ModelParameters.Formula];

    public override IReadOnlyList<string> Examples =>
    [
        "#!fit soil \"plant ~ inorg + organic\"",
        "#!fit soil \"plant ~ inorg + organic\" --method centered --disparity hellinger --name paper",
    ];

    protected override IEnumerable<Parameter> OwnOptions => [.. ModelParameters.FitOptionsExcept(), By, TimeLimit];

    public override MagicResult Run(MagicCall call)
    {
        var (data, formula, options) = (call.Get<DataFrame>(ModelParameters.Data), call.ReadFormula(), call.ReadFitOptions());
        return call.Line.Read(By) is { } by
            ? MagicResult.Of(Regression.FitBy(data, formula, by.Column(), options, call.CancellationToken))
            : MagicResult.Of(Regression.Fit(data, formula, options, call.CancellationToken));
    }
}

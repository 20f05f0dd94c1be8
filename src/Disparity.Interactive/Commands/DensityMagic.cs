using Microsoft.Data.Analysis;

namespace Disparity.Interactive;

internal sealed class DensityMagic() : Magic("density", "Estimates the conditional density of a response, with no model.", "density")
{
    public override IReadOnlyList<Parameter> Arguments => [ModelParameters.Data, ModelParameters.Formula];

    public override IReadOnlyList<string> Examples =>
    [
        "#!density soil \"plant ~ inorg\"",
        "#!density soil \"plant ~ inorg + organic\" --condition-on inorg --bandwidth-rule cross-validation",
    ];

    protected override IEnumerable<Parameter> OwnOptions =>
        [.. ModelParameters.FitOptionsExcept("link", "scale", "offset", "disparity", "average", "integration", "draws", "seed", "level"), TimeLimit];

    public override MagicResult Run(MagicCall call) => MagicResult.Of(
        Regression.Density(call.Get<DataFrame>(ModelParameters.Data), call.ReadFormula(), call.ReadFitOptions(), call.CancellationToken));
}

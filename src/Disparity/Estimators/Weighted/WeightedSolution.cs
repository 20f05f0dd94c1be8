namespace Disparity;

/// <summary>The final fit under a verdict, before its standard errors.</summary>
/// <param name="Verdict">The weights that it was solved with.</param>
/// <param name="Solution">The estimate.</param>
/// <param name="Model">The model, with any spread that was found and the effects of any absorbed levels.</param>
/// <param name="JudgeTheta">The estimate of the <see cref="Judge"/>.</param>
internal sealed record WeightedSolution(Verdict Verdict, Solution Solution, Model Model, double[] JudgeTheta)
{
    /// <summary>The model in which the rows were judged: the fitted one, or a wider one.</summary>
    public Model Judge { get; } = Verdict.Widening.Apply(Model);
}

namespace Disparity;

/// <summary>Which models keep their levels absorbed, and their fit by maximum likelihood.</summary>
internal static class AbsorbedFit
{
    /// <summary>
    /// The model to fit: this one, or one with a column for each level where that is needed. Null for this one.
    /// </summary>
    public static ModelFrame? DenseFrame(Model model, FitOptions options)
    {
        if (model.Frame.Absorbed is null)
        {
            return null;
        }

        if (AbsorptionRules.Obstacle(options) is { } obstacle)
        {
            return model.Frame.WithLevelColumns(obstacle);
        }

        if (!model.Frame.Absorbed.IsListed && model.Mean.Count == 1)
        {
            throw Refusal.Of(
                $"No term varies within the absorbed levels, so there is no slope to estimate. Add one that does, or "
                + $"write the factor with '+' to get its levels' coefficients.");
        }

        return AbsorbedDesign.AliasesEarlierTerm(model) && model.Frame.HasRoomForLevelColumns
            ? model.Frame.WithLevelColumns("")
            : null;
    }

    public static Solution Maximize(Model model, bool usesSandwich, CancellationToken cancellationToken)
    {
        var solver = Solver.For(model, usesSandwich);
        var sampling = model.Frame.Sampling.Weights;
        var (_, solution, fitted, _) = solver.Solve(
            Verdict.AllSound(solver.Model) with { Factors = sampling }, cancellationToken);
        if (solution.IsExact)
        {
            return solution;
        }

        var theta = solution.Theta;
        var covariance = new EstimatingEquations(fitted, theta).InverseInformation;
        if (fitted.Scale is { } scale)
        {
            covariance[scale.First, scale.First] = 1 / (2 * solution.DegreesOfFreedom);
        }

        return solution with { Covariance = covariance, CreateEquations = () => new(fitted, theta, sampling) };
    }
}

namespace Disparity;

/// <summary>
/// One linear predictor's part of a fit as least squares, on some rows: each is scaled by the root of its information.
/// </summary>
/// <param name="Fit">The fit.</param>
/// <param name="Rows">Which of its rows these are, in order.</param>
/// <param name="Model">Its model at those rows.</param>
/// <param name="Predictor">The predictor at those rows; null for a model that has none for its mean.</param>
/// <param name="Roots">The roots of the rows' information.</param>
/// <param name="Values">The rows' scores over those roots: Pearson's residuals, shrunk by the robustness weights.</param>
internal sealed record WorkingResiduals(
    RegressionFit Fit, int[] Rows, Model Model, Predictor? Predictor, double[] Roots, double[] Values)
{
    // With fewer rows to spare, no pattern can be told from chance.
    private const int FewestSpareRows = 6;

    /// <summary>Orthonormal vectors that span a constant and what the predictor can fit.</summary>
    public List<double[]> Span => field ??= Subspace.Extend(
        [], (Predictor?.Z.AllColumns ?? []).Select(column => LikelihoodObjective.Combine(column, Roots)!).Append(Roots));

    /// <summary>Those of each predictor of a mean.</summary>
    public static List<WorkingResiduals> Of(RegressionFit fit, int[] rows)
    {
        if (rows.Length < fit.Model.MeanCoefficients + FewestSpareRows)
        {
            return [];
        }

        var model = rows.Length == fit.Observations ? fit.Model : fit.Model.Select(rows);
        var weights = LikelihoodObjective.Combine(fit.EquationWeights, fit.Model.Frequencies) is { } all
            ? Gather.Rows(all, rows) : null;
        if (model.Inputs is not null)
        {
            var ones = Array.ConvertAll(rows, _ => 1.0);
            return model.Distribution.HasSignedScores ? [new(fit, rows, model, null, ones, NormalScores(fit, rows))] : [];
        }

        var equations = new EstimatingEquations(model, fit.Solution.Theta, weights);
        var result = new List<WorkingResiduals>();
        foreach (var (k, predictor) in model.Predictors.Index().Where(
            entry => entry.Item.Parameter.Role == ParameterRole.Mean))
        {
            var roots = Array.ConvertAll(
                equations.Information.Column(PredictorBlocks.Pair(k, k)), value => Math.Sqrt(Math.Max(0, value)));
            double[] values =
                [.. equations.Scores.Column(k).Select((score, row) => roots[row] > 0 ? score / roots[row] : 0)];
            if (Spans.AreFinite(roots) && Spans.AreFinite(values))
            {
                result.Add(new(fit, rows, model, predictor, roots, values));
            }
        }

        return result;
    }

    /// <summary>Residuals of a single response that are about standard normal under the model.</summary>
    public static double[] NormalScores(RegressionFit fit, int[] rows)
    {
        var model = fit.Model.Select(rows);
        var sites = model.Evaluate(fit.Solution.Theta);
        return [.. model.Response.Column(0).Select((y, row) => model.Distribution.NormalScore(sites[row], [y]))];
    }

    /// <summary>The predictor's value at each row, without its offset.</summary>
    public double[] Fitted()
    {
        var fitted = new double[Rows.Length];
        (Predictor! with { Offset = null }).Evaluate(Fit.Solution.Theta, fitted);
        return fitted;
    }
}

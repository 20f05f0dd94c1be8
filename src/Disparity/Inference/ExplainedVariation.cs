namespace Disparity;

/// <summary>
/// The robust R-squared: the share of the deviance that the covariates explain, with each row counted by its robustness weight.
/// </summary>
internal static class ExplainedVariation
{
    public static double Of(RegressionFit fit)
    {
        var model = fit.Model;
        var weights = LikelihoodObjective.Combine(model.Frequencies, fit.SolvedWeights);
        return model.Distribution.HasNormalErrors ? OfSquares(fit, weights)
            : fit.IsExact ? double.NaN
            : OfDeviance(fit, weights);
    }

    private static double OfSquares(RegressionFit fit, double[]? weights)
    {
        var model = fit.Model;
        var y = model.Response.Column(0);

        // The usual model needs only its predictor, which spares a large fit three arrays as long as the data.
        var sites = model.Distribution.IsLinearNormal && !model.HasScaleFormula ? null : model.Evaluate(fit.Solution.Theta);
        var distribution = (UnivariateDistribution)model.Distribution;
        var roots = LongArrays.Unset<double>(y.Length);
        var residuals = LongArrays.Unset<double>(y.Length);
        var deviations = LongArrays.Unset<double>(y.Length);
        model.Mean.Evaluate(fit.Solution.Theta, residuals);
        for (var i = 0; i < y.Length; i++)
        {
            var precision = model.HasScaleFormula && !fit.IsExact
                ? distribution.Variance(sites![0]) / distribution.Variance(sites[i])
                : model.Precisions?[i] ?? 1;
            roots[i] = Math.Sqrt((weights?[i] ?? 1) * precision);
            residuals[i] = roots[i] * (y[i] - (sites is null ? residuals[i] : distribution.Mean(sites[i])));
            deviations[i] = y[i] - (model.Mean.Design.Offset?[i] ?? 0);
        }

        // Measuring from a row that counts keeps a constant response at exactly zero.
        var origin = model.Frame.Mean.HasIntercept ? deviations[Array.IndexOf(roots, Spans.Max(roots))] : 0;
        Spans.Subtract(deviations, origin, deviations);
        Spans.Multiply(deviations, roots, deviations);
        if (model.Frame.Mean.HasIntercept)
        {
            var center = Spans.Dot(deviations, roots) / Spans.SumOfSquares(roots);
            Spans.MultiplyAdd(roots, -center, deviations, deviations);
        }

        var total = Statistics.Norm(deviations);
        return total > 0 ? 1 - Math.Pow(Statistics.Norm(residuals) / total, 2) : double.NaN;
    }

    private static double OfDeviance(RegressionFit fit, double[]? weights)
    {
        var (model, theta) = (fit.Model, fit.Solution.Theta);
        var saturated = Saturated(model, theta, weights);
        if (double.IsNaN(saturated))
        {
            return double.NaN;
        }

        var objective = new LikelihoodObjective(model, fit.SolvedWeights);
        var fitted = objective.Evaluate(theta, new double[theta.Length], new double[theta.Length * theta.Length]);

        // The null model keeps the offset and the fitted scale. A basis has its intercept first, if it has one.
        var means = model.Predictors.Where(predictor => predictor.Parameter.Role == ParameterRole.Mean).ToList();
        var start = (double[])theta.Clone();
        means.ForEach(mean => mean.SetConstant(start, mean.Design.HasIntercept ? Statistics.Median(Eta(mean, theta)) : 0));
        if (model.Levels is not null)
        {
            model.Mean.SetConstant(start, Statistics.Median(AbsorbedStarts.Linked(model.WithoutLevels())));
        }

        var intercepts = means.Where(mean => mean.Design.HasIntercept).Select(mean => Subspace.Unit(mean.First, theta.Length)).ToList();
        if (model.Distribution.Thresholds is not null)
        {
            intercepts.AddRange(model.Predictors.Skip(1).Select(threshold => Subspace.Unit(threshold.First, theta.Length)));
        }

        objective = model.Levels is null ? objective : new(model.WithoutLevels(), fit.SolvedWeights);
        var empty = new Subspace(start, intercepts).Minimize(objective, start, null, CancellationToken.None).Value;

        return empty - saturated > 1e-7 * model.Rows ? 1 - (fitted - saturated) / (empty - saturated) : double.NaN;
    }

    private static double[] Eta(Predictor predictor, double[] theta)
    {
        var eta = new double[predictor.Z.Rows];
        (predictor with { Offset = null }).Evaluate(theta, eta);
        return eta;
    }

    /// <summary>The negative log-likelihood when each mean equals its response.</summary>
    private static double Saturated(Model model, double[] theta, double[]? weights)
    {
        var sites = model.Evaluate(theta);
        var y = new double[model.Response.Columns];
        var total = 0.0;
        for (var row = 0; row < model.Rows; row++)
        {
            model.Response.CopyRow(row, y);
            total -= (weights?[row] ?? 1) * model.Distribution.SaturatedLogDensity(sites[row], y);
        }

        return total;
    }
}

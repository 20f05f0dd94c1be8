namespace Disparity;

/// <summary>Turns a smaller model into a hypothesis about a larger one.</summary>
internal static class NestedModel
{
    private const double Tolerance = 1e-6;

    /// <summary>The hypothesis of another fit. Only its formula matters, so it may have been fitted to more rows.</summary>
    public static Hypothesis Of(RegressionFit fit, RegressionFit nested)
    {
        var (model, other) = (fit.Model, nested.Model);
        if (fit.Family != nested.Family || fit.Family.LinkIn(fit.Options) != nested.Family.LinkIn(nested.Options)
            || fit.Options.Weights != nested.Options.Weights || fit.Options.SamplingWeights != nested.Options.SamplingWeights
            || !model.ResponseNames.SequenceEqual(other.ResponseNames))
        {
            throw Refusal.Of(
                $"Nested models have the same response, family, link and weights, but these two differ. Refit one to match the other.");
        }

        if ((model.Frame.Zeros is null) != (other.Frame.Zeros is null))
        {
            throw Refusal.Of(
                $"Only one of these models has extra zeros, and their absence lies at the edge of the other, where these tests "
                + $"do not hold. Compare the two by AIC or BIC.");
        }

        var covariates = other.Covariates.Select(wanted => model.Covariates.FirstOrDefault(covariate => covariate.Name == wanted.Name)
            ?? throw NotNested(fit, nested.Formula));
        var (mean, scale) = other.Frame.WithLevelColumns("A test against another model").DesignAt([.. covariates], model.Rows);
        return Of(fit, nested.Formula, mean, scale, other.Frame.ZerosAt([.. covariates], model.Rows));
    }

    /// <summary>The hypothesis of another formula for the mean.</summary>
    public static Hypothesis Of(RegressionFit fit, string formula) =>
        Of(fit, formula, fit.Model.Frame.DesignOf(formula, fit.Options), fit.Model.Frame.Scale, fit.Model.Frame.Zeros);

    private static Hypothesis Of(RegressionFit fit, string formula, Design mean, Design? scale, Design? zeros)
    {
        var model = fit.Model;
        var (allowed, origin) = (new List<double[]>(), new double[model.Dimension]);
        foreach (var predictor in model.Predictors)
        {
            var design = ModelBuilder.DesignFor(predictor.Parameter, mean, scale, zeros);
            var z = new Basis(design.Matrix, design.HasIntercept).Z;
            allowed.AddRange(
                Enumerable.Range(0, z.Columns).Select(j => Hypothesis.Embed(Coordinates(z.Column(j)), predictor, origin.Length)));
            if ((design.Offset ?? predictor.Design.Offset) is not null)
            {
                var difference = Enumerable.Range(0, model.Rows).Select(i => (design.Offset?[i] ?? 0) - (predictor.Design.Offset?[i] ?? 0));
                Coordinates([.. difference]).CopyTo(origin, predictor.First);
            }

            double[] Coordinates(double[] column)
            {
                var coordinates = LeastSquares.Solve(predictor.Z, column)?.Coefficients ?? throw NotNested(fit, formula);
                var remainder = new double[column.Length];
                RowKernels.Residuals(predictor.Z, column, coordinates, remainder);
                return Statistics.Norm(remainder) <= Tolerance * Statistics.Norm(column) ? coordinates : throw NotNested(fit, formula);
            }
        }

        var constraints = Subspace.Complement(Subspace.Extend([], allowed), origin.Length);
        return constraints.Count > 0
            ? new(constraints, origin)
            : throw Refusal.Of($"'{formula}' is the same model as '{fit.Formula}', so there is nothing to test. Leave a term out of it.");
    }

    private static DisparityException NotNested(RegressionFit fit, string formula) =>
        Refusal.Of(
            $"'{formula}' is not nested in '{fit.Formula}'. Test the larger fit against a model that only leaves out or constrains its terms.");
}

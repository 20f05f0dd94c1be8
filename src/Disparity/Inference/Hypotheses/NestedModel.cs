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
        var (mean, scale) = other.Frame.DesignAt([.. covariates], model.Rows);
        return Of(fit, nested.Formula, mean, scale, other.Frame.ZerosAt([.. covariates], model.Rows));
    }

    /// <summary>The hypothesis of another formula for the mean.</summary>
    public static Hypothesis Of(RegressionFit fit, string formula)
    {
        var frame = fit.Model.Frame;
        var mean = frame.DesignOf(formula, fit.Options);
        if (frame.Absorbed is { } absorbed && KeepsLevels(formula, absorbed))
        {
            var ones = frame.Mean.Matrix.Column(0);
            var matrix = mean.HasIntercept ? mean.Matrix : new(frame.Count, [ones, .. mean.Matrix.AllColumns]);
            var codes = frame.Mean.AbsorbedCodes.Concat(mean.AbsorbedCodes);
            mean = mean with { Matrix = matrix, HasIntercept = true, AbsorbedCodes = [.. codes] };
        }

        return Of(fit, formula, mean, frame.Scale, frame.Zeros);
    }

    /// <summary>The coefficients of a column on some others; null if they leave more than a trace of a norm.</summary>
    public static double[]? Coordinates(double[][] columns, double[] column, double norm)
    {
        var remainder = LongArrays.Copy(column);
        var z = new Matrix(column.Length, columns);
        var coordinates = columns.Length == 0 ? [] : LeastSquares.Solve(z, column)?.Coefficients;
        if (coordinates is { Length: > 0 })
        {
            RowKernels.Residuals(z, column, coordinates, remainder);
        }

        return Statistics.Norm(remainder) <= Tolerance * norm ? coordinates : null;
    }

    /// <summary>
    /// A dot stands for the absorbed factors too, unless the formula has a '|' of its own or removes one of them.
    /// </summary>
    private static bool KeepsLevels(string formula, AbsorbedFactors absorbed)
    {
        var (terms, factors) = AbsorbedFactors.Split(FormulaParser.Parse(formula).Right);
        var removed = terms.Descendants().OfType<Node.Chain>()
            .SelectMany(chain => chain.Steps)
            .Where(step => step.Operator == "-")
            .Select(step => step.Operand.Names());
        return factors.Count == 0
            && terms.Descendants().Any(node => node is Node.Dot)
            && !removed.Any(names => names.Any() && names.All(absorbed.Reads));
    }

    private static Hypothesis Of(RegressionFit fit, string formula, Design mean, Design? scale, Design? zeros)
    {
        var model = fit.Model;
        if (model.Levels is not null && NestedLevels.Lacking(mean, model) is { } lacking)
        {
            throw Refusal.Of(
                $"'{formula}' leaves out {lacking}, whose absorbed levels have no coefficients to test. Keep it after the '|' "
                + $"in both models. To test it, write it before the '|' of the larger one (numbers in C()), or rank the two.");
        }

        mean = NestedLevels.WithIndicators(mean, model) ?? throw NotNested(fit, formula);
        var allowed = new List<double[]>();
        var origin = new double[model.Dimension];
        foreach (var predictor in model.Predictors)
        {
            // Absorbed levels are free in both models, and hold the intercept. The columns are compared without them.
            var levels = NestedLevels.ProjectionOf(predictor.Design);
            var first = levels is null ? 0 : 1;
            double[][] own = [.. predictor.Z.AllColumns.Skip(first).Select(column => NestedLevels.Within(column, levels))];
            var design = ModelBuilder.DesignFor(predictor.Parameter, mean, scale, zeros);
            var columns = NestedLevels.Within(new Basis(design.Matrix, design.HasIntercept).Z, levels);
            allowed.AddRange(Enumerable.Range(predictor.First, first).Select(k => Subspace.Unit(k, origin.Length)));
            allowed.AddRange(columns.Select(Direction));
            if ((design.Offset ?? predictor.Design.Offset) is not null)
            {
                var shift = Enumerable.Range(0, model.Rows)
                    .Select(i => (design.Offset?[i] ?? 0) - (predictor.Design.Offset?[i] ?? 0));
                Spans.Add(origin, Direction([.. shift]), origin);
            }

            double[] Direction(double[] column)
            {
                var direction = new double[origin.Length];
                var coordinates = Coordinates(own, NestedLevels.Within(column, levels), Statistics.Norm(column));
                (coordinates ?? throw NotNested(fit, formula)).CopyTo(direction, predictor.First + first);
                return direction;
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

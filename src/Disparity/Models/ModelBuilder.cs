namespace Disparity;

/// <summary>Joins a model frame and a family into a <see cref="Model"/>.</summary>
internal static class ModelBuilder
{
    /// <summary>Builds. Without <paramref name="hasData"/> each row stands for a whole distribution, so one may be enough.</summary>
    public static Model Build(ModelFrame frame, FitOptions options, List<FitWarning> warnings, bool hasData = true)
    {
        var family = options.Family;
        var response = ResponseBinding.Bind(frame, options);
        warnings.AddRange(response.Warnings);
        var distribution = response.Distribution;
        var means = distribution.Parameters.Count(parameter => parameter.Role == ParameterRole.Mean);
        if (frame.Scale is not null && distribution.Parameters.All(parameter => parameter.Role != ParameterRole.Scale))
        {
            throw Refusal.Of(
                $"The {family} family has no scale for a scale formula to describe. "
                + $"Leave it out, or choose gaussian, gamma or negative-binomial.");
        }

        if (frame.Mean.Offset is not null && means != 1)
        {
            throw Refusal.Of(
                $"An offset needs a model with one linear predictor for the mean, which {(frame.Curve is null ? family.Name : "a curve")} is not. "
                + $"Subtract it from the response, or use it as a covariate.");
        }

        var precisions = distribution.WeightsArePrecisions ? frame.Weights : null;
        var predictors = BuildPredictors(frame, distribution, precisions);
        var model = new Model(frame, distribution, predictors, response.Values)
        {
            ResponseNames = response.Names ?? [.. frame.Responses.Select(variable => variable.Name)],
            Trials = response.Trials,
            HasProportions = response.Trials is not null && frame.Responses is [var only] && BinomialCounts.AreProportions(only),
            Precisions = precisions,
            Frequencies = precisions is null && response.Trials != frame.Weights ? frame.Weights : null,
            Inputs = means == 0 ? InputsOf(frame.Mean) : null,
        };
        if (hasData)
        {
            CheckSize(model);
            ExposureCheck.Check(model, options.Offset, warnings);
            CheckNonzeroRows(model);
        }

        WarnOfAliases(predictors, warnings);
        return model;
    }

    /// <summary>Refuses a method that compares densities for a model that has none.</summary>
    public static void CheckMethod(Model model, MethodTraits method)
    {
        if (method.UsesKernel && model.Distribution.IsQuasi)
        {
            throw Refusal.Of(
                $"The {method.Name} method needs whole counts, but '{model.ResponseNames[0]}' holds other amounts. "
                + $"Choose the weighted or ml method, or the gamma family.");
        }

        if (method.UsesKernel && model.Distribution.HasPointMass)
        {
            throw Refusal.Of(
                $"The {method.Name} method smooths the response, which would blur its zeros. Choose the weighted or ml method.");
        }
    }

    /// <summary>The Gaussian regression of one of a frame's responses.</summary>
    public static Model Gaussian(ModelFrame frame, Variable response) =>
        new(frame, GaussianDistribution.Instance, BuildPredictors(frame, GaussianDistribution.Instance, null), Matrix.FromColumn(response.Values))
        {
            ResponseNames = [response.Name],
        };

    public static Design DesignFor(Parameter parameter, Design mean, Design? scale, Design? zeros)
    {
        if (parameter.Role == ParameterRole.Mean)
        {
            return mean;
        }

        if (parameter.Role == ParameterRole.Scale && scale is not null)
        {
            return scale;
        }

        if (parameter.Role == ParameterRole.Zeros && zeros is not null)
        {
            return zeros;
        }

        var ones = mean.HasIntercept ? mean.Matrix.Column(0) : [.. Enumerable.Repeat(1.0, mean.Matrix.Rows)];
        return Design.Constant(ones);
    }

    public static double[] InputsOf(Design design)
    {
        var first = design.HasIntercept ? 1 : 0;
        var width = design.Matrix.Columns - first;
        var inputs = new double[design.Matrix.Rows * width];
        for (var i = 0; i < inputs.Length; i++)
        {
            inputs[i] = design.Matrix[i / width, first + i % width];
        }

        return inputs;
    }

    private static List<Predictor> BuildPredictors(ModelFrame frame, ResponseDistribution distribution, double[]? precisions)
    {
        var predictors = new List<Predictor>();
        var first = 0;
        foreach (var parameter in distribution.Parameters)
        {
            var design = DesignFor(parameter, frame.Mean, frame.Scale, frame.Zeros);
            var basis = predictors.Find(earlier => earlier.Parameter.Role == parameter.Role)?.Basis
                ?? (design.AbsorbedCodes.Count > 0 ? AbsorbedDesign.BasisOf(frame) : new(design.Matrix, design.HasIntercept));
            var predictor = new Predictor(parameter, design, basis, first);
            if (parameter.Role == ParameterRole.Scale && precisions is not null)
            {
                var offset = precisions.Select((weight, row) => (design.Offset?[row] ?? 0) - Math.Log(weight) / 2);
                predictor = predictor with { Offset = [.. offset] };
            }

            if (predictor.Count == 0)
            {
                throw Refusal.Of(
                    $"The formula leaves nothing to estimate: it has no intercept, and no term that differs from zero. "
                    + $"Add a term, or use ~ 1.");
            }

            predictors.Add(predictor);
            first += predictor.Count;
        }

        return predictors;
    }

    private static void CheckSize(Model model)
    {
        // Counts can fill a saturated model, but a scale needs rows to spare.
        var scaleCount = model.Scale?.Count ?? 0;
        var columns = model.Inputs is null ? model.Mean.Design.Matrix.Columns : model.Dimension - scaleCount;
        var estimable = model.Inputs is null ? model.Mean.Count : columns;

        // Columns that are aliased only for want of rows are no fault of the formula.
        if (model.Rows < estimable + scaleCount || (model.Rows < columns && model.Rows == estimable))
        {
            throw Refusal.Of(
                $"There are too few rows: {model.Rows} for {columns} coefficients{(scaleCount > 0 ? " and a scale" : "")}. "
                + $"{model.Frame.AdviceOnTooFewRows()}");
        }
    }

    /// <summary>In a two-part model, the zeros say nothing about the size of the other responses.</summary>
    private static void CheckNonzeroRows(Model model)
    {
        if (!model.Distribution.HasPointMass)
        {
            return;
        }

        int[] rows = [.. Enumerable.Range(0, model.Rows).Where(row => model.Response[row, 0] != 0)];
        if (rows.Length < model.Mean.Count + model.Scale!.Count)
        {
            throw Refusal.Of(
                $"Only {rows.Length} rows are not zero, for {model.Mean.Count} coefficients and a scale. Drop some terms.");
        }

        foreach (var predictor in new[] { model.Mean, model.Scale })
        {
            var design = predictor.Design;
            var basis = new Basis(Gather.Rows(design.Matrix, rows), design.HasIntercept);
            var lost = design.ColumnNames.Where(
                (_, column) => basis.CoefficientWeights(column) is null && predictor.Basis.CoefficientWeights(column) is not null);
            if (lost.FirstOrDefault() is { } term)
            {
                throw Refusal.Of(
                    $"The rows that are not zero cannot determine '{term}', as when a level has only zeros. "
                    + $"Merge levels, or keep that term for the zeros' formula alone.");
            }
        }
    }

    private static void WarnOfAliases(List<Predictor> predictors, List<FitWarning> warnings)
    {
        foreach (var predictor in predictors.DistinctBy(predictor => predictor.Basis).Where(
            predictor => predictor.Count < predictor.Design.ColumnNames.Count))
        {
            var names = predictor.Design.ColumnNames.Where((_, column) => predictor.Basis.CoefficientWeights(column) is null)
                .Select(name => $"'{name}'");
            var levels = predictor.Design.AbsorbedCodes.Count > 0 ? " and the absorbed levels" : "";
            warnings.Add(Refusal.Warning(
                WarningKind.AliasedTerm,
                $"No estimate for {string.Join(", ", names)}: aliased, that is, constant or a combination of the earlier terms{levels}. "
                + $"The other estimates are those of the model without it."));
        }
    }
}

namespace Disparity;

/// <summary>Warnings about data that a model without a continuous scale fits without complaint, but that tell it little.</summary>
internal static class DataChecks
{
    public static IEnumerable<FitWarning> Check(Model model)
    {
        if (model.Distribution.IsContinuous.Contains(true))
        {
            yield break;
        }

        var y = model.Response.Column(0);
        if (y.Length > 1 && !y.AsSpan().ContainsAnyExcept(y[0]))
        {
            yield return Refusal.Warning(
                WarningKind.TiedResponses,
                $"The response '{model.ResponseNames[0]}' is constant, so the standard errors reflect the family's assumed variance and "
                + $"nothing in the data. Check the column.");
        }

        if (model.Rows <= model.Mean.Count)
        {
            yield return Refusal.Warning(
                WarningKind.SparseData,
                $"There are no more rows than coefficients ({model.Rows}), so the model reproduces the data and no outlier can show. "
                + $"{model.Frame.AdviceOnTooFewRows()}");
        }
    }

    /// <summary>Variances are squares, which leave the range of a double long before the estimates do.</summary>
    public static IEnumerable<FitWarning> CheckUnits(Model model, double[] theta)
    {
        var logScales = model.Predictors
            .Where(predictor => predictor.Parameter.Role == ParameterRole.Scale && model.Distribution.IsContinuous.Contains(true))
            .Select(predictor => Enumerable.Range(0, predictor.Count).Sum(j => predictor.Z[0, j] * theta[predictor.First + j]));
        if (logScales.Any(logScale => double.IsFinite(logScale) && Math.Abs(logScale) > Math.Log(1e150)))
        {
            yield return new(
                WarningKind.PoorFit,
                "The response's scale lies outside 1e-150 to 1e150, so its variance cannot be held in a number, "
                + "and the standard errors are wrong. Change the response's units.");
        }
    }
}

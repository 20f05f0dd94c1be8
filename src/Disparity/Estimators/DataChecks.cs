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
                + $"Drop some terms, or collect more rows.");
        }
    }
}

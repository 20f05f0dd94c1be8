namespace Disparity;

/// <summary>The rows on which a search is made or roots are compared, chosen by their content.</summary>
internal static class ComparisonSample
{
    // Enough to tell the readings apart, and to estimate a spread to a few percent.
    private const int LeastRows = 2000;
    private const int RowsPerCoefficient = 50;

    /// <summary>The rows on which a large model's roots are compared; null for a small one, which uses all.</summary>
    public static int[]? For(Model model)
    {
        var count = Math.Max(LeastRows, RowsPerCoefficient * model.MeanCoefficients);
        return model.Rows > count ? Rows(model, count) : null;
    }

    /// <summary>About so many rows, with several of every rare level, in an order that the file's does not affect.</summary>
    public static int[] Rows(Model model, int count)
    {
        var others = model.Response.AllColumns.Skip(1)
            .Concat(model.Inputs is null ? [] : model.Covariates.Select(covariate => covariate.Values))
            .Concat([model.Trials, model.Frequencies, model.Precisions, model.Mean.Offset])
            .OfType<double[]>();
        return SpanningSample.Rows(model.Mean.Z, new(model.Mean.Z, model.Response.Column(0), others), count);
    }
}

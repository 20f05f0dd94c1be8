using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Predicts for the rows of a DataFrame.</summary>
internal static class PredictionTable
{
    public static DataFrame Of(
        RegressionFit fit,
        DataFrame newData,
        IntervalKind interval,
        PredictionScale scale,
        double level,
        CancellationToken cancellationToken) =>
        ToTable(Series(fit, newData, interval, scale, level, UnseenLevels.Refuse, cancellationToken));

    public static DataFrame ToTable(IEnumerable<PredictedSeries> series) => Tables.Of(series.SelectMany(one => one.Columns()));

    public static IReadOnlyList<PredictedSeries> Series(
        RegressionFit fit,
        DataFrame newData,
        IntervalKind interval,
        PredictionScale scale,
        double level,
        UnseenLevels unseen,
        CancellationToken cancellationToken)
    {
        var model = interval == IntervalKind.Prediction
            ? NewRows.ForResponses(fit, newData, unseen: unseen)
            : NewRows.ForMeans(fit, newData, unseen: unseen);
        var series = new Prediction(fit, model, level).Compute(interval, scale, cancellationToken);
        foreach (var row in NotEstimable(fit.Model, model.Covariates, model.Mean.Z))
        {
            series.ToList().ForEach(one => one.Set(row, double.NaN, double.NaN, double.NaN, double.NaN));
        }

        return series;
    }

    /// <summary>The table that <see cref="Regression.FitArrays"/> makes of the same arrays.</summary>
    public static DataFrame FromArrays(RegressionFit fit, double[,] x, double[]? weights, double[]? offset)
    {
        var rows = Enumerable.Range(0, x.GetLength(0));
        var names = fit.Model.Covariates.Select(covariate => covariate.Name).Where(name => name != fit.Options.Offset).ToList();
        if (names.Count != x.GetLength(1))
        {
            throw Refusal.Of(
                $"x has {x.GetLength(1)} columns, but the fit has {names.Count} covariates. Give x one column for each, in the formula's order.");
        }

        if ((offset is null) != (fit.Options.Offset is null) || (weights is not null && fit.Options.Weights is null))
        {
            throw Refusal.Of($"Give an offset if and only if the fit had one, and weights only if it had them.");
        }

        if ((offset?.Length ?? x.GetLength(0)) != x.GetLength(0) || (weights?.Length ?? x.GetLength(0)) != x.GetLength(0))
        {
            throw Refusal.Of($"x has {x.GetLength(0)} rows. Give the offset and the weights one value for each.");
        }

        // A column of row numbers gives the table its length when there are no covariates.
        return Tables.Of(
        [
            .. names.Select((name, j) => Tables.Numbers(name, rows.Select(i => x[i, j]))),
            offset is null ? null : Tables.Numbers(fit.Options.Offset!, offset),
            weights is null ? null : Tables.Numbers(fit.Options.Weights!, weights),
            new Int32DataFrameColumn("(row)", rows),
        ]);
    }

    /// <summary>The rows that break a relation which aliased a column. Their prediction would depend on which column was dropped.</summary>
    public static IEnumerable<int> NotEstimable(Model fitted, IReadOnlyList<Variable> covariates, Matrix z)
    {
        var relations = AliasRelation.Of(fitted);
        var design = relations.Count == 0 ? null : fitted.Frame.DesignAt(covariates, z.Rows).Mean.Matrix;
        return relations.SelectMany(relation => relation.BrokenBy(design!, z));
    }
}

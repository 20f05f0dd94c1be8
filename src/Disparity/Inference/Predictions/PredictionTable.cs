using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Predicts for the rows of a DataFrame.</summary>
internal static class PredictionTable
{
    /// <summary>The column of new data that holds the trials after a fit to <c>cbind(successes, failures)</c>.</summary>
    private const string TrialsColumn = "trials";

    public static DataFrame Of(RegressionFit fit, DataFrame newData, IntervalKind interval, PredictionScale scale, double level)
    {
        var (covariates, rows) = (fit.Model.Frame.ReadCovariates(newData), checked((int)newData.Rows.Count));
        var model = fit.Model.At(covariates, rows, interval == IntervalKind.Prediction ? Trials(fit, newData, rows) : null);
        if (interval == IntervalKind.Prediction && fit.Model.Precisions is not null && newData.Columns.IndexOf(fit.Options.Weights) >= 0)
        {
            model = WithPrecisions(
                model, Amounts(newData, fit.Options.Weights!, value => value > 0 && double.IsFinite(value), "positive numbers"));
        }

        var series = new Prediction(fit, model, level).Compute(interval, scale);
        foreach (var row in NotEstimable(fit.Model, covariates, model.Mean.Z))
        {
            series.ToList().ForEach(one => one.Set(row, double.NaN, double.NaN, double.NaN, double.NaN));
        }

        return Tables.Of(series.SelectMany(one => one.Columns()));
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

    private static double[]? Trials(RegressionFit fit, DataFrame newData, int rows)
    {
        if (fit.Model.Trials is null || fit.Options.Trials?.Count is not null)
        {
            return fit.Options.Trials?.Count is { } count ? [.. Enumerable.Repeat<double>(count, rows)] : null;
        }

        var name = fit.Options.Trials?.Column ?? TrialsColumn;
        return newData.Columns.IndexOf(name) >= 0
            ? Amounts(newData, name, value => value >= 1 && double.IsInteger(value), "whole numbers from 1")
            : throw Refusal.Of($"A binomial prediction interval depends on the number of trials. Add a column '{name}' to the new data.");
    }

    private static double[] Amounts(DataFrame newData, string name, Predicate<double> isValid, string range)
    {
        var column = ColumnReader.Read(newData.Columns[name]);
        var row = Array.FindIndex(column.Values, value => !double.IsNaN(value) && (column.Levels is not null || !isValid(value)));
        return row < 0
            ? column.Values
            : throw Refusal.Of(
                $"'{name}' must hold {range}, but row {row + 1} is '{ColumnReader.Text(newData.Columns[name], row)}'. Correct it.");
    }

    private static Model WithPrecisions(Model model, double[] precisions) => model with
    {
        Predictors = [.. model.Predictors.Select(predictor => predictor.Parameter.Role != ParameterRole.Scale ? predictor : predictor with
        {
            Offset = [.. precisions.Select((weight, row) => (predictor.Offset?[row] ?? 0) - Math.Log(weight) / 2)],
        })],
    };

    /// <summary>The rows that break a relation which aliased a column. Their prediction would depend on which column was dropped.</summary>
    public static IEnumerable<int> NotEstimable(Model fitted, IReadOnlyList<Variable> covariates, Matrix z)
    {
        var mean = fitted.Mean;
        var aliased = Enumerable.Range(0, mean.Design.ColumnNames.Count).Where(
            column => mean.Basis.CoefficientWeights(column) is null).ToList();
        var design = aliased.Count == 0 ? null : fitted.Frame.DesignAt(covariates, z.Rows).Mean.Matrix;
        var gaps = new double[z.Rows];
        foreach (var column in aliased)
        {
            var (old, fresh) = (mean.Design.Matrix.Column(column), design!.Column(column));
            RowKernels.Residuals(z, fresh, LeastSquares.Solve(mean.Z, old)!.Coefficients, gaps);
            var tolerance = 1e-6 * Statistics.StandardDeviation(old) + 1e-11 * Math.Abs(old[0]);
            foreach (var row in Enumerable.Range(0, z.Rows).Where(row => !(Math.Abs(gaps[row]) <= tolerance + 1e-11 * Math.Abs(fresh[row]))))
            {
                yield return row;
            }
        }
    }
}

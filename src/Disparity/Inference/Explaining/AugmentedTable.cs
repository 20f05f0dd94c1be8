using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>The user's own table, with what the fit says of each row.</summary>
internal static class AugmentedTable
{
    public static DataFrame Of(RegressionFit fit, double falseAlarmRate)
    {
        var residuals = fit.Residuals;
        var flags = residuals.Flag(falseAlarmRate);
        RequireUnchanged(fit);
        var source = fit.Model.Frame.Source;
        var inputRows = Enumerable.Range(0, source.Count);
        var outliers = new bool?[source.Count];
        for (var row = 0; row < flags.Length; row++)
        {
            outliers[source.InputRow(row)] = flags[row];
        }

        return Tables.Of(
        [
            .. source.Columns.Select(column => source.AtInputRows(column.Name, inputRows)),
            Spread("fitted", row => residuals.Fitted[row]),
            Spread("residual", row => residuals.Observed[row] - residuals.Fitted[row]),
            Spread("weight", row => residuals.Weights[row]),
            new BooleanDataFrameColumn("outlier", outliers),
            Spread("standardized", row => residuals.Standardized[row]),
            new StringDataFrameColumn("unused", inputRows.Select(source.ReasonUnused)),
        ]);

        DataFrameColumn Spread(string name, Func<int, double> valueOf)
        {
            var values = LongArrays.Filled(source.Count, double.NaN);
            for (var row = 0; row < fit.Observations; row++)
            {
                values[source.InputRow(row)] = valueOf(row);
            }

            return Tables.Numbers(name, values);
        }
    }

    /// <summary>
    /// The table is not copied, so a number that was corrected in it would stand beside the residual of the old one.
    /// </summary>
    public static void RequireUnchanged(RegressionFit fit)
    {
        var frame = fit.Model.Frame;
        int[] rows = [.. Enumerable.Range(0, fit.Observations)];
        foreach (var fitted in FitColumns.OwnCopies(fit).Where(column => column.Levels is null))
        {
            if (frame.Source.Read(fitted.Name, rows) is { Levels: null } now
                && now.Values.AsSpan().CommonPrefixLength(fitted.Values) is var row && row < rows.Length)
            {
                throw Refusal.Of(
                    $"The table has changed since it was fitted: '{fitted.Name}' in row {frame.RowLabel(row)} was "
                    + $"{fitted.Values[row]} and is now {now.Values[row]}. Fit it again.");
            }
        }
    }
}

using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

/// <summary>Puts the user's own values beside what a fit says of their rows, in tables that people read.</summary>
internal static class OwnValues
{
    // More would push the results off the screen. The formula's columns come first, and Augment has them all.
    private const int MostColumns = 8;

    /// <summary>Adds the values of some of a fit's rows to the right of a table.</summary>
    /// <param name="table">The table, which shows the rows' labels and responses already.</param>
    /// <param name="fit">The fit.</param>
    /// <param name="rows">The rows.</param>
    /// <param name="first">The columns that matter most.</param>
    public static ReportTable AddTo(ReportTable table, RegressionFit fit, int[] rows, IEnumerable<string> first)
    {
        SourceTable source = fit.Model.Frame.Source;
        var columns = new FitColumns(fit);
        bool isObserved = fit.Model.Trials is null && source.Formula.Responses is [{ Value: Node.Name }];
        IEnumerable<string> names = first.Concat(columns.Responses).Concat(columns.Covariates).Concat(columns.Others)
            .Except(isObserved ? columns.Responses : [])
            .Where(name => name != fit.Options.Labels && source.Find(name) is not (null or RowLabelColumn));
        foreach (string name in names.Take(MostColumns))
        {
            table.Add(
                DataFrameReport.Column(source.AtRows(name, rows), Enumerable.Range(0, rows.Length).Select(row => (long)row)));
        }

        return table;
    }

    /// <summary>The report of results for new rows, each after its row's values.</summary>
    /// <param name="newData">The rows.</param>
    /// <param name="results">One result for each.</param>
    /// <param name="formula">The fit's formula.</param>
    /// <param name="view">Where it will be read.</param>
    /// <param name="only">The rows to show, counted from 0; all if null.</param>
    public static Report Beside(DataFrame newData, DataFrame results, string formula, ReportView view, int[]? only = null)
    {
        HashSet<string> chosen = [.. newData.Columns.Select(column => column.Name)
            .OrderByDescending(name => formula.Contains(name, StringComparison.Ordinal))
            .Take(MostColumns)];
        return DataFrameReport.View(
            [.. newData.Columns.Where(column => chosen.Contains(column.Name)), .. results.Columns],
            only?.Length ?? results.Rows.Count,
            view == ReportView.Cell ? DataFrameReport.DefaultRows : int.MaxValue,
            only is null ? place => place : place => only[place]);
    }
}

using System.Text.RegularExpressions;
using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Splits a table by a column, and fits each part.</summary>
internal static class GroupFitting
{
    private const string Missing = "NA";

    public static GroupFit[] Fit(
        DataFrame data, string formula, string by, FitOptions options, int? threads, CancellationToken cancellationToken) =>
        Fit(data, formula, by, options, threads, fit => fit, recycler: null, cancellationToken);

    /// <summary>Keeps only some function of each group's fit. A recycler has the next groups reuse its memory.</summary>
    public static T[] Fit<T>(
        DataFrame data,
        string formula,
        string by,
        FitOptions options,
        int? threads,
        Func<GroupFit, T> keep,
        MemoryRecycler? recycler,
        CancellationToken cancellationToken)
    {
        var key = NumericCodes.AsLevels(ColumnReader.Find(data, by), []);
        var groups = Split(key);
        if (groups.Length == 0)
        {
            throw Refusal.Of($"The data have no rows. Check how they were read or filtered.");
        }

        if (options.Subset is { } subset)
        {
            var chosen = Subset.Test(subset, new(data), (int)data.Rows.Count, []);
            groups = Array.FindAll(groups, rows => rows.Any(row => chosen[row] == 1));
        }

        // The column is constant within a group, so "." must not pick it up.
        var mentions = $"{formula} {options.Scale} {options.Zeros} {options.Weights} {options.Offset} {options.Labels} {options.Trials} {options.Subset}";
        var isUsed = Sampling.Columns(options.ForFrame()).Contains(key.Name)
            || Regex.IsMatch(mentions, $@"(?<![\w.]){Regex.Escape(key.Name)}(?![\w.])", RegexOptions.CultureInvariant);
        var columns = data.Columns.Where(column => column.Name != key.Name || isUsed).ToArray();
        var kept = new T[groups.Length];
        var errors = new string?[groups.Length];
        Workers.Run(groups.Length, threads, FitAndKeep, null, cancellationToken);

        // The same refusal for every group is about the formula or the options.
        return errors is [{ } error, _, ..] && Array.TrueForAll(errors, other => other == error)
            ? throw new DisparityException(error)
            : kept;

        void FitAndKeep(int index)
        {
            var fit = FitGroup(groups[index]);
            errors[index] = fit.Error;
            kept[index] = keep(fit);

            // With this fit still alive, the collector keeps the last one's memory instead of returning it to the system.
            recycler?.CollectIfDue(groups[index].Length);
            GC.KeepAlive(fit);
        }

        GroupFit FitGroup(int[] rows)
        {
            var name = key[rows[0]] is double.NaN ? Missing : ColumnReader.Text(key, rows[0]) ?? Missing;
            try
            {
                using var part = new TablePart(columns, rows);
                return new(name, Regression.Fit(part.Data, formula, options, cancellationToken), null);
            }
            catch (DisparityException refusal)
            {
                return new(name, null, refusal.Message);
            }
        }
    }

    /// <summary>The rows of each group, in order of first appearance.</summary>
    private static int[][] Split(DataFrameColumn key)
    {
        var rows = checked((int)key.Length);
        var values = key is PrimitiveDataFrameColumn<double>
            ? ColumnReader.Read(key).Values
            : Levels.Encode(rows, row => ColumnReader.Text(key, row)).Codes;
        var groups = Grouping.Of(values);
        return [.. Grouping.Members(groups.Codes, groups.Count).OrderBy(members => members[0])];
    }
}

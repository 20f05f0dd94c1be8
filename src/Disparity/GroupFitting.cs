using System.Text.RegularExpressions;
using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Splits a table by a column, and fits each part.</summary>
internal static class GroupFitting
{
    private const string Missing = "NA";

    public static GroupFit[] Fit(DataFrame data, string formula, string by, FitOptions options, int? threads, CancellationToken cancellationToken)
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
        var fits = new GroupFit[groups.Length];
        Workers.Run(groups.Length, threads, index => fits[index] = FitGroup(groups[index]), null, cancellationToken);

        // The same refusal for every group is about the formula or the options.
        return fits.Length > 1 && fits[0].Error is { } error && Array.TrueForAll(fits, fit => fit.Error == error)
            ? throw new DisparityException(error)
            : fits;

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

    /// <summary>The rows of each group. This runs on one thread, so the usual numeric key is not turned into text.</summary>
    private static int[][] Split(DataFrameColumn key)
    {
        var rows = checked((int)key.Length);
        if (key is not PrimitiveDataFrameColumn<double>)
        {
            return [.. Enumerable.Range(0, rows).GroupBy(row => ColumnReader.Text(key, row)).Select(group => group.ToArray())];
        }

        return CellIndex.Members(new CellIndex().Add([ColumnReader.Read(key).Values], rows));
    }
}

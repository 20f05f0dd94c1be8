using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Splits a table by a column, and fits each part.</summary>
internal static class GroupFitting
{
    private const string Missing = "NA";

    public static GroupFit[] Fit(DataFrame data, string formula, string by, FitOptions options, int? threads, CancellationToken cancellationToken)
    {
        var key = ColumnReader.Find(data, by);
        var groups = Enumerable.Range(0, checked((int)data.Rows.Count)).GroupBy(row => ColumnReader.Text(key, row)).ToArray();
        if (groups.Length == 0)
        {
            throw Refusal.Of($"The data have no rows. Check how they were read or filtered.");
        }

        // The column is constant within a group, so "." must not pick it up.
        var isUsed = $"{formula} {options.Scale} {options.Weights} {options.Offset} {options.Labels} {options.Trials}".Contains(by, StringComparison.Ordinal);
        var columns = data.Columns.Where(column => column != key || isUsed).ToArray();
        var fits = new GroupFit[groups.Length];
        Workers.Run(groups.Length, threads, index => fits[index] = FitGroup(groups[index]), null, cancellationToken);

        // The same refusal for every group is about the formula or the options.
        return fits.Length > 1 && fits[0].Error is { } error && Array.TrueForAll(fits, fit => fit.Error == error) ? throw new DisparityException(error) : fits;

        GroupFit FitGroup(IGrouping<string?, int> group)
        {
            try
            {
                return new(group.Key ?? Missing, Regression.Fit(Take(columns, [.. group]), formula, options, cancellationToken), null);
            }
            catch (DisparityException refusal)
            {
                return new(group.Key ?? Missing, null, refusal.Message);
            }
        }
    }

    /// <summary>Some rows of a table, which keep their numbers in the whole of it.</summary>
    private static DataFrame Take(DataFrameColumn[] columns, int[] rows)
    {
        var part = columns.Select(column => column switch
        {
            UnusableColumn unusable => new UnusableColumn(column.Name, rows.Select(row => unusable[row]), unusable.Reason),
            RowLabelColumn labels => new RowLabelColumn(column.Name, rows.Select(row => labels[row])),
            PrimitiveDataFrameColumn<double> numbers => new DoubleDataFrameColumn(column.Name, Array.ConvertAll(rows, row => numbers[row] ?? double.NaN)),
            _ => column.Clone(new Int32DataFrameColumn("rows", rows)),
        }).ToList();
        part.Add(new RowNumberColumn("(row number)", rows.Select(row => row + 1)));
        return new(part);
    }
}

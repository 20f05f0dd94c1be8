using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Builds the DataFrames that results come in.</summary>
internal static class Tables
{
    /// <summary>A column in which NaN is null, the DataFrame's own mark for a missing value.</summary>
    public static DataFrameColumn Numbers(string name, IEnumerable<double> values) =>
        new DoubleDataFrameColumn(name, values.Select(value => double.IsNaN(value) ? (double?)null : value));

    public static DataFrameColumn Texts(string name, IEnumerable<string> values) => new StringDataFrameColumn(name, values);

    /// <summary>A table of the columns that are not null. Some are named after users' terms, so a repeated name gets an underscore.</summary>
    public static DataFrame Of(params IEnumerable<DataFrameColumn?> columns)
    {
        var table = new DataFrame();
        foreach (var column in columns.OfType<DataFrameColumn>())
        {
            while (table.Columns.IndexOf(column.Name) >= 0)
            {
                column.SetName(column.Name + "_");
            }

            table.Columns.Add(column);
        }

        return table;
    }
}

using System.Runtime.InteropServices;
using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Builds the DataFrames that results come in.</summary>
internal static class Tables
{
    /// <summary>A column in which NaN is null, the DataFrame's own mark for a missing value.</summary>
    public static DataFrameColumn Numbers(string name, IEnumerable<double> values)
    {
        // Whole buffers, since the other constructors append value by value.
        var numbers = values as double[] ?? [.. values];
        var validity = Validity.AllPresent(numbers.Length);
        var missing = 0;
        for (var i = 0; i < numbers.Length; i++)
        {
            if (double.IsNaN(numbers[i]))
            {
                Validity.MarkNull(validity, i);
                missing++;
            }
        }

        return new DoubleDataFrameColumn(name, MemoryMarshal.AsBytes<double>(numbers).ToArray(), validity, numbers.Length, missing);
    }

    public static DataFrameColumn Texts(string name, IEnumerable<string> values) => new StringDataFrameColumn(name, values);

    /// <summary>
    /// A table of the columns that are not null. Some are named after users' terms, so a repeated name gets an underscore.
    /// </summary>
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

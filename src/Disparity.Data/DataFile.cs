using System.Globalization;
using Microsoft.Data.Analysis;

namespace Disparity.Data;

/// <summary>Reads tables from files.</summary>
public static class DataFile
{
    /// <summary>Reads a comma-separated file with a header.</summary>
    /// <param name="path">The file.</param>
    public static DataFrame Read(string path) => Read(File.OpenRead(path));

    internal static DataFrame Read(Stream stream)
    {
        using var reader = new StreamReader(stream);
        var rows = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(line => line.Split(',')).ToList();
        return new(rows[0].Select((name, j) => Column(name, [.. rows.Skip(1).Select(row => row[j] is "" or "NA" ? null : row[j])])));
    }

    private static DataFrameColumn Column(string name, string?[] cells) =>
        cells.All(cell => cell is null || double.TryParse(cell, CultureInfo.InvariantCulture, out _))
            ? new DoubleDataFrameColumn(name, cells.Select(cell => cell is null ? (double?)null : double.Parse(cell, CultureInfo.InvariantCulture)))
            : new StringDataFrameColumn(name, cells);
}

using System.Globalization;
using Disparity.Data;
using Microsoft.Data.Analysis;

namespace Disparity.Tests;

/// <summary>Small tables for the formula and inference tests, and what R makes of one of them.</summary>
internal static class Frames
{
    /// <summary>The table that Files/Formulas/generate.R wrote.</summary>
    public static DataFrame Mixed() => DataFile.Read(PathOf("data.csv"));

    public static IEnumerable<string[]> Lines(string file) => File.ReadLines(PathOf(file)).Select(line => line.Split('\t'));

    public static double[] FromR(string analysis) => Parse(Lines("analyses.tsv").Single(line => line[0] == analysis)[1]);

    public static double[] Parse(string numbers) =>
        [.. numbers.Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture))];

    public static DataFrameColumn Numbers(string name, params IEnumerable<double> values) => new DoubleDataFrameColumn(name, values);

    public static DataFrameColumn Texts(string name, params IEnumerable<string?> values) => new StringDataFrameColumn(name, values);

    public static ModelFrame Build(string formula, params DataFrameColumn[] columns) => ModelFrame.Build(new(columns), formula, new());

    /// <summary>The named columns one after another, with NaN for null.</summary>
    public static double[] NumbersIn(this DataFrame table, params string[] columns) =>
        [.. columns.SelectMany(name => ColumnReader.Read(table.Columns[name]).Values)];

    public static string[] TextsIn(this DataFrame table, string column) => [.. table.Columns[column].Cast<string>()];

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double relative = 1e-8) =>
        Assert.Equal(expected, actual, (a, b) => a.Equals(b) || Math.Abs(a - b) <= relative * Math.Abs(a) + 1e-12);

    public static void AssertRefused(Func<object> action, params string[] mentions)
    {
        var message = Assert.Throws<DisparityException>(action).Message;
        Assert.All(mentions, mention => Assert.Contains(mention, message, StringComparison.Ordinal));
    }

    private static string PathOf(string file) => Path.Combine(AppContext.BaseDirectory, "Files", "Formulas", file);
}

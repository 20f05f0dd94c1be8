using System.Globalization;
using System.Text;
using Microsoft.Data.Analysis;

namespace Disparity.Data.Tests;

/// <summary>Reads text as if it were a file, and writes tables in a form that is easy to compare.</summary>
internal static class Sample
{
    public static DataFile Load(string text, ReadOptions? options = null) => Load(Encoding.UTF8.GetBytes(text), options);

    public static DataFile Load(byte[] bytes, ReadOptions? options = null) => DataFile.Load(new MemoryStream(bytes), "sample", options);

    /// <summary>Reads cells, given between bars, as the column v of a tab-separated file.</summary>
    public static DataFrameColumn Column(string cells, ReadOptions? options = null) =>
        Load("id\tv\n" + string.Join('\n', cells.Split('|').Select((cell, i) => $"{i}\t{cell}")), options).Data["v"];

    public static string Refusal(string text, ReadOptions? options = null) => Assert.Throws<DisparityException>(() => Load(text, options)).Message;

    public static string Reason(DataFrameColumn column) => Assert.IsType<UnusableColumn>(column).Reason;

    /// <summary>Such as <c>x=1|2 g='a'|NA</c>. Text stands in quotes, so that it cannot pass for a number.</summary>
    public static string Show(DataFile file) => string.Join(' ', file.Data.Columns.Select(column => $"{column.Name}={Show(column)}"));

    public static string Show(DataFrameColumn column) => string.Join('|', Enumerable.Range(0, (int)column.Length).Select(row => column[row] switch
    {
        null => "NA",
        string text => $"'{text}'",
        DateTime date => date.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture).Replace(" 00:00:00", ""),
        var value => Convert.ToString(value, CultureInfo.InvariantCulture),
    }));
}

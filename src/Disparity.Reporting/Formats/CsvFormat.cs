using System.Buffers;
using System.Globalization;
using System.Text;
using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

/// <summary>Writes CSV in which numbers keep full precision and a spreadsheet never takes text for a formula.</summary>
internal static class CsvFormat
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;|\"\t\r\n");

    public static string Render(DataFrame data)
    {
        return Render(data.Columns.Select(column => column.Name), Rows());

        IEnumerable<IEnumerable<object?>> Rows()
        {
            for (long i = 0; i < data.Rows.Count; i++)
            {
                yield return data.Rows[i];
            }
        }
    }

    public static string Render(IEnumerable<string> headers, IEnumerable<IEnumerable<object?>> rows)
    {
        var csv = new StringBuilder();
        foreach (IEnumerable<object?> row in rows.Prepend(headers))
        {
            string line = string.Join(',', row.Select(Field));

            // With no comma in sight, a space could pass for the separator.
            if (csv.Length == 0 && line.Contains(' ') && !line.AsSpan().ContainsAny(',', '"'))
            {
                line = $"\"{line}\"";
            }

            // Readers skip blank lines, which would lose a row of missing values.
            csv.Append(line.AsSpan().ContainsAnyExcept(',') ? "" : "\"\"").Append(line).Append('\n');
        }

        return csv.ToString();
    }

    private static string Field(object? value) => value switch
    {
        null or double.NaN or float.NaN => "",
        double.PositiveInfinity or float.PositiveInfinity => "Inf",
        double.NegativeInfinity or float.NegativeInfinity => "-Inf",
        bool flag => flag ? "true" : "false",
        DateTime date => DateText.Iso(date),
        DateOnly day => DateText.Iso(day.ToDateTime(TimeOnly.MinValue)),
        DateTimeOffset moment => moment.ToString("yyyy-MM-dd HH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture),
        char letter => Text(letter.ToString()),
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
        _ => Text(value.ToString() ?? ""),
    };

    private static string Text(string text)
    {
        // The reader takes one apostrophe off, so text that already has some gets one more.
        if (text is ['\t' or '\r', ..] || text.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..])
        {
            text = "'" + text;
        }

        return text is ['#', ..] || text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}

using System.Globalization;
using System.Text;
using System.Text.Json;
using Disparity.Reporting;
using Microsoft.Data.Analysis;

namespace Disparity.Cli;

/// <summary>Writes a result that is a table: all of it as JSON or CSV, and its report as text or HTML.</summary>
internal static class TableOutput
{
    public static void Write(Invocation call, DataFrame table, IReadOnlyList<FitWarning> warnings, Func<Report> report)
    {
        var result = call.Format switch
        {
            OutputFormat.Json => Json(table, [.. call.ReadWarnings, .. warnings]),
            OutputFormat.Csv => table.ToCsv(),
            OutputFormat.Html => WithReadWarnings(report(), call).ToPage(),
            _ => WithReadWarnings(report(), call).ToText(),
        };
        call.Write(result, warnings.Select(warning => warning.Message));
    }

    /// <summary>Writes a table as an array with an object for each row.</summary>
    public static void WriteRows(Utf8JsonWriter json, string name, DataFrame table)
    {
        json.WriteStartArray(name);
        for (var row = 0; row < table.Rows.Count; row++)
        {
            json.WriteStartObject();
            foreach (var column in table.Columns)
            {
                json.WritePropertyName(column.Name);
                WriteCell(json, column, row);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static Report WithReadWarnings(Report report, Invocation call) =>
        report.AddWarnings(call.ReadWarnings.Where(warning => !report.Blocks.Contains(new Block.Warning(warning.Message))));

    private static string Json(DataFrame table, List<FitWarning> warnings)
    {
        using var buffer = new MemoryStream();
        using var json = new Utf8JsonWriter(buffer, new() { Indented = true });
        json.WriteStartObject();
        WriteRows(json, "rows", table);
        json.WriteStartArray("warnings");
        warnings.ForEach(warning => json.WriteStringValue(warning.Message));
        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        return Encoding.UTF8.GetString(buffer.GetBuffer(), 0, (int)buffer.Length);
    }

    private static void WriteCell(Utf8JsonWriter json, DataFrameColumn column, int row)
    {
        switch (column[row])
        {
            case double number when double.IsFinite(number):
                json.WriteNumberValue(number);
                break;
            case int or long:
                json.WriteNumberValue(Convert.ToInt64(column[row], CultureInfo.InvariantCulture));
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case null or double:
                json.WriteNullValue();
                break;
            default:
                json.WriteStringValue(ColumnReader.Text(column, row));
                break;
        }
    }
}

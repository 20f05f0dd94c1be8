using System.Globalization;
using System.Text;
using System.Text.Json;
using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

/// <summary>Writes a result that is a table as JSON.</summary>
internal static class TableOutput
{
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

    public static string Json(CommandResult result, IEnumerable<string> warnings)
    {
        using var buffer = new MemoryStream();
        using var json = new Utf8JsonWriter(buffer, new() { Indented = true });
        json.WriteStartObject();
        WriteRows(json, "rows", ResultOutput.Table(result));
        foreach (var (name, table) in result.MoreTables)
        {
            WriteRows(json, name, table());
        }

        if (result.Disagreement?.Invoke() is { } disagreement)
        {
            json.WriteString("disagreement", disagreement);
        }

        json.WriteStartArray("warnings");
        foreach (string warning in warnings.Distinct())
        {
            json.WriteStringValue(warning);
        }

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

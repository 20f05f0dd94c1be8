using System.Globalization;
using System.Text.Json.Nodes;
using Disparity.Reporting;
using Microsoft.Data.Analysis;
using Plotly.NET;

namespace Disparity.Interactive;

/// <summary>What another kernel receives from <c>#!set</c> or <c>#!share</c> when it cannot take the object itself.</summary>
internal static class SharedJson
{
    public static string Of(object value, Func<object, Report> report) => value switch
    {
        RegressionFit fit => fit.ToJson(),
        BootstrapResult bootstrap => bootstrap.ToJson(),
        IEnumerable<GroupFit> groups => groups.ToJson(),
        DataFrame data => Rows(data),
        CoefficientTable coefficients => Rows(coefficients.ToDataFrame()),
        Comparison comparison => Rows(comparison.ToDataFrame()),
        Effects effects => Rows(effects.Estimates),
        Ranking ranking => Rows(ranking.ToDataFrame()),
        TableDescription description => Rows(description.ToDataFrame()),
        GenericChart chart => GenericChart.toFigureJson(chart),
        IEnumerable<GenericChart> charts => $"[{string.Join(',', charts.Select(GenericChart.toFigureJson))}]",
        _ => new JsonObject { ["text"] = report(value).ToText() }.ToJsonString(),
    };

    private static string Rows(DataFrame data) => new JsonArray([.. data.Rows.Select(row =>
        new JsonObject(data.Columns.Select((column, j) => KeyValuePair.Create(column.Name, Cell(row[j])))))]).ToJsonString();

    private static JsonNode? Cell(object? value) => value switch
    {
        null => null,
        bool flag => flag,
        DateTime date => date,
        long whole => whole,
        string or char or not IConvertible => Convert.ToString(value, CultureInfo.InvariantCulture),
        _ => Convert.ToDouble(value, CultureInfo.InvariantCulture) is var number && double.IsFinite(number) ? number : null,
    };
}

using System.Text.Json;

namespace Disparity.Reporting;

/// <summary>The JSON of explanations. Its field names are a public contract.</summary>
internal static class ExplanationJson
{
    public static string Of(Explanation explanation, IEnumerable<FitWarning> dataWarnings) =>
        FitJson.Render(json => Write(json, new(null, explanation, null), dataWarnings));

    public static string Of(IEnumerable<GroupExplanation> groups, IEnumerable<FitWarning> dataWarnings) => FitJson.Render(json =>
    {
        json.WriteStartArray();
        foreach (GroupExplanation group in groups)
        {
            Write(json, group, dataWarnings);
        }

        json.WriteEndArray();
    });

    private static void Write(Utf8JsonWriter json, GroupExplanation group, IEnumerable<FitWarning> dataWarnings)
    {
        json.WriteStartObject();
        FitJson.WriteIfAny(json, "group", group.Group);
        FitJson.WriteIfAny(json, "error", group.Error);
        if (group.Explanation is { } explanation)
        {
            FitJson.WriteArray(json, "findings", explanation.Findings, finding => Write(json, finding));
            FitJson.WriteArray(json, "unexplained", explanation.Unexplained, json.WriteNumberValue);
            FitJson.WriteArray(
                json,
                "warnings",
                dataWarnings.Union(explanation.Asked.Warnings),
                warning => json.WriteStringValue(warning.Message));
        }

        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, Finding finding)
    {
        json.WriteStartObject();
        json.WriteString("kind", OptionRules.Name(finding.Kind));
        FitJson.WriteArray(json, "columns", finding.Columns, json.WriteStringValue);
        FitJson.WriteArray(json, "rows", finding.Rows, json.WriteNumberValue);
        json.WriteString("text", finding.Text);
        json.WriteString("effect", finding.Effect);
        FitJson.WriteTerms(json, "estimates", [.. finding.Estimates?.Select(TermRow.Of) ?? []]);
        json.WriteEndObject();
    }
}

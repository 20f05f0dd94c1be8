using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Disparity.Reporting;

/// <summary>The JSON of fits. Its field names are a public contract. Numbers keep full precision, and are null if not finite.</summary>
internal static class FitJson
{
    // The writer asks for 4 KB at a time, so a smaller buffer would be made only to be replaced.
    private const int UsualBytes = 4096;

    public static string ToJson(this FitOutcome outcome) => outcome.Digest?.Json ?? Render(json => Write(json, outcome));

    /// <summary>
    /// An array of the outcomes' own JSON, which is indented one step further. No string in it has a bare line break.
    /// </summary>
    public static string ToJson(this IReadOnlyList<FitOutcome> outcomes)
    {
        var text = new StringBuilder("[");
        foreach (FitOutcome outcome in outcomes)
        {
            text.Append(text.Length > 1 ? "," : "");
            foreach (ReadOnlySpan<char> line in outcome.ToJson().AsSpan().TrimEnd().EnumerateLines())
            {
                text.Append("\n  ").Append(line);
            }
        }

        return text.Append(outcomes.Count > 0 ? "\n]\n" : "]\n").ToString();
    }

    public static string Render(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>(UsualBytes);
        using (var json = new Utf8JsonWriter(buffer, new() { Indented = true, NewLine = "\n" }))
        {
            write(json);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n";
    }

    private static void Write(Utf8JsonWriter json, FitOutcome outcome)
    {
        json.WriteStartObject();
        WriteIfAny(json, "group", outcome.Group);
        WriteIfAny(json, "error", outcome.Error);
        if (outcome.Fit is RegressionFit fit)
        {
            json.WriteString("formula", fit.Formula);
            json.WriteString("family", fit.Family.Name);
            WriteIfAny(json, "link", fit.Family.LinkIn(fit.Options) is { } link ? OptionRules.Name(link) : null);
            WriteIfAny(json, "zeros", fit.Options.Zeros);
            json.WriteString("method", OptionRules.Name(fit.Method));
            WriteIfAny(json, "disparity", OptionRules.UsesDisparity(fit.Method) ? fit.Options.Disparity.Name : null);
            WriteIfAny(json, "target", fit.Method == Method.Weighted ? OptionRules.Name(fit.Options.Target) : null);
            if (fit.Solution.WeightedShare is { } share)
            {
                WriteNumber(json, "weightedShare", share);
            }

            WriteSampling(json, fit);
            WriteTerms(json, "coefficients", outcome.Coefficients);
            WriteTerms(json, "logScale", outcome.LogScale);
            WriteSpread(json, fit.Spread);
            WriteNumber(json, "level", outcome.Level);
            json.WriteNumber("observations", fit.Observations);
            json.WriteNumber("droppedRows", fit.DroppedRows);
            json.WriteBoolean("converged", fit.Converged);
            if (!MethodTraits.Of(fit.Method).IsRobust)
            {
                WriteNumber(json, "logLikelihood", fit.LogLikelihood);
                WriteNumber(json, "aic", fit.Aic);
                WriteNumber(json, "bic", fit.Bic);
            }

            WriteBootstrap(json, outcome.Bootstrap);
            WriteIfAny(json, "disagreement", fit.Disagreement);
            WriteArray(json, "warnings", outcome.Warnings, warning => json.WriteStringValue(warning.Message));
        }

        json.WriteEndObject();
    }

    private static void WriteSampling(Utf8JsonWriter json, RegressionFit fit)
    {
        WriteIfAny(json, "standardErrors", ErrorsText.Kind(fit));
        WriteIfAny(json, "samplingWeights", fit.Options.SamplingWeights);
        WriteIfAny(json, "serial", fit.Options.Serial);
        if (fit.Options.Cluster is not { } columns)
        {
            return;
        }

        json.WriteStartArray("cluster");
        foreach (var (column, groups) in columns.Zip(fit.Model.Frame.Sampling.Clusters))
        {
            json.WriteStartObject();
            json.WriteString("column", column);
            json.WriteNumber("clusters", groups.Count);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteSpread(Utf8JsonWriter json, SpreadPattern? spread)
    {
        if (spread is null)
        {
            return;
        }

        json.WriteStartObject("spread");
        WriteArray(json, "follows", spread.Follows, json.WriteStringValue);
        WriteNumber(json, "ratio", spread.Ratio);
        json.WriteString("description", spread.Description);
        json.WriteEndObject();
    }

    private static void WriteBootstrap(Utf8JsonWriter json, BootstrapResult? bootstrap)
    {
        if (bootstrap is null)
        {
            return;
        }

        json.WriteStartObject("bootstrap");
        json.WriteNumber("requested", bootstrap.Requested);
        json.WriteNumber("completed", bootstrap.Completed);
        json.WriteNumber("failed", bootstrap.Failed);
        json.WriteNumber("seed", bootstrap.Seed);
        json.WriteString("correction", OptionRules.Name(bootstrap.Options.Correction));
        json.WriteString("interval", OptionRules.Name(bootstrap.Options.Interval));
        json.WriteEndObject();
    }

    public static void WriteTerms(Utf8JsonWriter json, string name, IReadOnlyList<TermRow> rows)
    {
        json.WriteStartArray(name);
        foreach (TermRow row in rows)
        {
            json.WriteStartObject();
            json.WriteString("term", row.Term);
            foreach (var (field, value) in row.Fields)
            {
                WriteNumber(json, field, value);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteArray<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    public static void WriteIfAny(Utf8JsonWriter json, string name, string? value)
    {
        if (value is not null)
        {
            json.WriteString(name, value);
        }
    }

    private static void WriteNumber(Utf8JsonWriter json, string name, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumber(name, value);
        }
        else
        {
            json.WriteNull(name);
        }
    }
}

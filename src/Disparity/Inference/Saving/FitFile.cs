using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Disparity;

/// <summary>A format, version and checksum around a <see cref="FitState"/>, as docs/saving.md describes.</summary>
internal static class FitFile
{
    /// <summary>It rises whenever a release writes what an earlier one would misread or not know.</summary>
    public const int Version = 1;

    private const string Format = "disparity-fit";
    private const string SaveAgain = "Restore it from a copy, or fit and save the model again.";

    public static string Write(FitState state)
    {
        var fit = JsonSerializer.SerializeToElement(state, FitFileContext.Default.FitState);
        using var bytes = new MemoryStream();

        // The file is never markup, so y ~ x + z may stay readable.
        var layout = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(bytes, layout))
        {
            json.WriteStartObject();
            json.WriteString("format", Format);
            json.WriteNumber("version", Version);
            json.WriteString("checksum", JsonChecksum.Of(fit));
            json.WritePropertyName("fit");
            JsonSerializer.Serialize(json, state, FitFileContext.Default.FitState);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray()) + "\n";
    }

    /// <summary>Reads a file, and builds something from its contents. Any fault of the file is a refusal.</summary>
    public static T Read<T>(string text, string name, Func<FitState, T> build)
    {
        using var document = Parse(text, name);
        var root = document.RootElement;
        if (Member(root, "format") is not { ValueKind: JsonValueKind.String } format || !format.ValueEquals(Format))
        {
            throw NotAFit(name);
        }

        var version = Member(root, "version") is { ValueKind: JsonValueKind.Number } number ? number.GetDouble() : 0;
        if (version > Version)
        {
            throw Refusal.Of(
                $"Cannot load {name}. It has version {version} of the format, and this release reads up to {Version}. "
                + $"Update Disparity.");
        }

        try
        {
            if (version != Version || Member(root, "fit") is not { } fit
                || Member(root, "checksum")?.ToString() != JsonChecksum.Of(fit))
            {
                throw new InvalidDataException("They do not match its version or checksum.");
            }

            return build(fit.Deserialize(FitFileContext.Default.FitState) ?? throw new InvalidDataException("They are empty."));
        }
        catch (Exception error) when (error is not (OutOfMemoryException or OperationCanceledException))
        {
            // Contents that were given a new checksum can be wrong in any way.
            var cause = error is InvalidDataException or DisparityException or JsonException
                ? error.Message
                : "They do not fit together.";
            throw Refusal.Of($"Cannot load {name}. Its contents were edited or damaged. {cause} {SaveAgain}", error);
        }
    }

    private static JsonDocument Parse(string text, string name)
    {
        try
        {
            return JsonDocument.Parse(text, new() { AllowDuplicateProperties = false });
        }
        catch (JsonException error)
        {
            var isOnlyBegun = text.Length < 2 * Format.Length && text.TrimStart() is "" or ['{', ..];
            var line = 1 + (error.LineNumber ?? 0);
            throw isOnlyBegun || text.Contains(Format, StringComparison.Ordinal)
                ? Refusal.Of($"Cannot load {name}. It is truncated, or its JSON is broken at line {line}. {SaveAgain}", error)
                : NotAFit(name);
        }
    }

    private static JsonElement? Member(JsonElement root, string name) =>
        root.ValueKind == JsonValueKind.Object && root.TryGetProperty(name, out var member) ? member : null;

    private static DisparityException NotAFit(string name) => Refusal.Of(
        $"Cannot load {name}. It is not a saved fit. Write one with --save or Save(); --format json writes only a report.");
}

/// <summary>The types in a file are fixed when the library is compiled, so a file cannot name one to be created.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    UseStringEnumConverter = true,
    Converters = [typeof(NumbersConverter), typeof(MatrixConverter)])]
[JsonSerializable(typeof(FitState))]
[JsonSerializable(typeof(List<double>))]
[JsonSerializable(typeof(double[][]))]
internal sealed partial class FitFileContext : JsonSerializerContext;
